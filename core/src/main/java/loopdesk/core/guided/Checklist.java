package loopdesk.core.guided;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Literals;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Inputs;
import loopdesk.core.plc.Binding;
import loopdesk.core.wiring.Feed;

/**
 * The parameters that somebody is to enter on the plant's panel, in its units where they are known.
 */
@Internal
public record Checklist(List<Item> items) {
  private static final Texts TEXT = Texts.of("watch");

  /** A panel may keep fewer digits than were typed. */
  private static final double CLOSE = 0.02;

  private static final MathContext TYPED = new MathContext(3);

  /**
   * One parameter.
   *
   * @param change in the block's own unit
   * @param source where the panel keeps it, if that is known
   * @param remark what else to know, such as that it is a constant in the program; may be empty
   */
  public record Item(Change change, Optional<Binding> source, String remark) {
    /** Whether the block has it now. */
    public boolean hasArrived(Instance now) {
      double off = Math.abs(now.get(change.variable()) - change.to());
      return off <= CLOSE * Math.abs(change.to())
          && off < Math.abs(now.get(change.variable()) - change.from());
    }

    /** What to enter, and where. */
    public String describe() {
      Variable variable = change.variable();
      String own =
          variable.type() == S7Type.TIME
              ? Numbers.show(change.to() / 1000) + " s"
              : Literals.show(variable.type(), change.to());
      return source
              .map(
                  binding ->
                      TEXT.get(
                          binding.factor() == 1 && binding.offset() == 0
                              ? "enter.at"
                              : "enter.scaled",
                          variable,
                          own,
                          binding.address(),
                          binding.showSource(change.to())))
              .orElseGet(() -> TEXT.get("enter", variable, own))
          + (remark.isEmpty() ? "" : " (" + remark + ")");
    }
  }

  /**
   * Those of the values that are not in the block yet; each before the switch that puts it to use.
   */
  public static Checklist of(Instance now, Map<Variable, Double> values, Inputs inputs) {
    Map<Variable, Double> typed = new LinkedHashMap<>(values);
    typed.replaceAll(
        (variable, value) -> typable(variable, value, source(inputs, variable, value)));
    return new Checklist(
        Change.to(now, typed).stream()
            .sorted(Comparator.comparing(change -> change.variable().type() == S7Type.BOOL))
            .map(
                change -> {
                  Optional<Binding> source =
                      source(
                          inputs, change.variable(), values.getOrDefault(change.variable(), 0.0));
                  return new Item(
                      change,
                      source,
                      inputs
                          .feed(change.variable())
                          .filter(any -> source.isEmpty())
                          .map(Feed::words)
                          .orElse(""));
                })
            .toList());
  }

  /** A source that cannot come near the value is no help. */
  private static Optional<Binding> source(Inputs inputs, Variable variable, double value) {
    return inputs
        .source(variable)
        .filter(
            binding -> Math.abs(binding.stored(variable, value) - value) <= Math.abs(value) / 4);
  }

  private static double typable(Variable variable, double value, Optional<Binding> source) {
    return source
        .map(
            binding ->
                binding.address().type() == S7Type.REAL
                    ? binding.fromSource(variable, (float) shortened(binding.toSource(value)))
                    : binding.stored(variable, value))
        .orElseGet(() -> shortened(value));
  }

  private static double shortened(double value) {
    return new BigDecimal(value).round(TYPED).doubleValue();
  }
}
