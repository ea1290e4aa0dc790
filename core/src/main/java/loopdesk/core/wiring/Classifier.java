package loopdesk.core.wiring;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import loopdesk.core.base.Texts;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.wiring.Value.Constant;
import loopdesk.core.wiring.Value.Read;

/** Decides the class of one input, from what it can hold when its controller is called. */
final class Classifier {
  private static final Texts TEXT = Texts.of("wiring");
  private static final int MOST_WRITERS = 20;
  private static final int MOST_VIA = 8;

  private final Trace trace;
  private final Variable variable;
  private final Cell input;
  private final Origins origins;
  private final Words words;

  Classifier(Trace trace, Variable variable, Cell input) {
    this.trace = trace;
    this.variable = variable;
    this.input = input;
    origins = new Origins(trace);
    words = new Words(trace.program);
  }

  /** {@code calls} are those outside the start-up OBs, and may be none. */
  Feed classify(List<Trace.ControllerCall> calls) {
    List<Value> held =
        calls.isEmpty()
            ? List.of(Read.of(input))
            : calls.stream().map(c -> c.memory().read(input, c.condition(), c.time())).toList();
    List<Value> options =
        held.stream().flatMap(value -> origins.of(value).stream()).distinct().toList();
    if (options.contains(Read.of(input))) {
      return keepsItsValue();
    }
    List<Conversion> conversions =
        options.stream().flatMap(option -> Conversion.of(option).stream()).toList();
    if (conversions.size() == options.size()
        && conversions.stream().map(Conversion::cell).distinct().count() == 1
        && conversions.stream().allMatch(one -> one.suitsInput(variable.type()))) {
      return fromOneCell(conversions);
    }
    List<Value> known =
        options.stream()
            .filter(one -> one instanceof Constant || !Values.isLost(one))
            .distinct()
            .toList();
    boolean allHidden = known.stream().allMatch(one -> Values.hiddenBy(one).isPresent());
    if (allHidden || (known.size() == 1 && options.size() > 1)) {
      return unknown(known);
    }
    List<String> phrases =
        options.stream().map(option -> words.option(option, variable.type())).distinct().toList();
    if (phrases.size() > 1) {
      return feed(
          Feed.Type.SELECTED, TEXT.get("selected", Words.join(phrases, TEXT.get("list.or"))));
    }
    return options.get(0) instanceof Constant constant
        ? constant(constant)
        : feed(Feed.Type.COMPUTED, words.computed(Values.oneOf(options)));
  }

  private Feed unknown(List<Value> options) {
    Optional<BlockId> block =
        options.stream().flatMap(option -> Values.hiddenBy(option).stream()).findFirst();
    List<Cell> via = via();
    if (block.isEmpty()) {
      return feed(Feed.Type.UNKNOWN, TEXT.get("unknown.lost"));
    }
    return feed(
        Feed.Type.UNKNOWN,
        via.isEmpty()
            ? TEXT.get("unknown.hidden", block.get())
            : TEXT.get("unknown.hiddenAt", block.get(), words.name(via.get(via.size() - 1))));
  }

  private Feed constant(Constant constant) {
    return new Feed(
        variable,
        Feed.Type.CONSTANT,
        TEXT.get("constant", constant.block(), words.option(constant, variable.type())),
        Optional.empty(),
        OptionalDouble.of(Words.number(constant, variable.type())),
        viaNames(),
        List.of());
  }

  private Feed keepsItsValue() {
    List<Feed.Writer> writers = writers(input, variable.type());
    if (!writers.isEmpty()) {
      return new Feed(
          variable,
          Feed.Type.SOMETIMES,
          TEXT.get("sometimes", blocks(writers)),
          Optional.empty(),
          OptionalDouble.empty(),
          List.of(),
          writers);
    }
    Optional<BlockId> stray = trace.strayWriter(input.db());
    if (stray.isPresent()) {
      return Feed.of(variable, Feed.Type.UNKNOWN, TEXT.get("unknown.stray", stray.get()));
    }
    List<BlockId> atStartUp =
        trace.runs.stream()
            .filter(run -> run.ob().runsAtStartUp() && !run.memory().writesTo(input).isEmpty())
            .map(Trace.Run::ob)
            .toList();
    return Feed.of(
        variable,
        Feed.Type.UNWIRED,
        atStartUp.isEmpty()
            ? TEXT.get(trace.gaps.isEmpty() ? "unwired" : "unwired.asFarAsRead")
            : TEXT.get("unwired.startUp", Words.list(atStartUp)));
  }

  private Feed fromOneCell(List<Conversion> conversions) {
    S7Type type = variable.type();
    Cell cell = conversions.get(0).cell();
    if (cell.overlaps(input)) {
      return feed(Feed.Type.COMPUTED, TEXT.get("computed"));
    }
    List<S7Type> types = conversions.stream().map(one -> one.sourceType(type)).distinct().toList();
    boolean linear =
        types.size() == 1
            && conversions.stream().allMatch(one -> Double.isFinite(one.factor() + one.offset()));
    List<Feed.Scale> scales =
        conversions.stream()
            .filter(one -> linear)
            .map(one -> new Feed.Scale(one.factor(), one.offset(), one.rounds()))
            .distinct()
            .toList();
    boolean copy = conversions.stream().allMatch(one -> one.isCopy(type));
    List<String> formulas = conversions.stream().map(Words::formula).toList();
    String text =
        copy
            ? TEXT.get("copy", words.name(cell))
            : TEXT.get(
                "conversion",
                words.name(cell),
                types.get(0).s7Name(),
                Words.join(formulas, TEXT.get("list.or")));
    List<Feed.Writer> writers = writers(cell, types.get(0));
    return new Feed(
        variable,
        copy ? Feed.Type.COPY : Feed.Type.CONVERSION,
        writers.isEmpty() ? text : TEXT.get("source.sometimes", text, blocks(writers)),
        Optional.of(
            new Feed.Source(
                cell.toString(), words.symbol(cell), cell.address(types.get(0)), scales)),
        OptionalDouble.empty(),
        viaNames(),
        writers);
  }

  private List<Feed.Writer> writers(Cell cell, S7Type type) {
    return origins.writers(cell).stream()
        .limit(MOST_WRITERS)
        .map(
            write ->
                new Feed.Writer(
                    write.site.block(), write.site.toString(), value(write, cell, type)))
        .distinct()
        .toList();
  }

  /** As the code has it, without going back through other cycles. */
  private String value(Write write, Cell cell, S7Type type) {
    return Words.join(
        Values.options(origins.leftBy(write, cell))
            .filter(option -> !Memory.isContent(option, cell))
            .map(option -> words.option(option, type))
            .toList(),
        TEXT.get("list.or"));
  }

  private static String blocks(List<Feed.Writer> writers) {
    return Words.list(writers.stream().map(Feed.Writer::block).toList());
  }

  private Feed feed(Feed.Type type, String text) {
    return new Feed(
        variable, type, text, Optional.empty(), OptionalDouble.empty(), viaNames(), List.of());
  }

  private List<Cell> via() {
    return origins.via().stream().filter(cell -> !cell.equals(input)).toList();
  }

  private List<String> viaNames() {
    return via().stream().limit(MOST_VIA).map(Cell::toString).toList();
  }
}
