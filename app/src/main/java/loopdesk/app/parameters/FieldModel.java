package loopdesk.app.parameters;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.Entries;
import loopdesk.app.ui.Values;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Ranges;
import loopdesk.core.db.Variable;
import loopdesk.core.wiring.Feed;

/** What one variable's field shows, and what becomes of an entry. */
final class FieldModel {
  private static final Texts TEXT = Texts.of("parameters");

  /** How a value stands. Each state has its own icon and border, not just a colour. */
  enum State {
    PLAIN,
    EDITED,
    DIFFERENT,
    INVALID
  }

  private final LoopSession loop;
  private final Variable variable;

  FieldModel(LoopSession loop, Variable variable) {
    this.loop = loop;
    this.variable = variable;
  }

  Variable variable() {
    return variable;
  }

  double value() {
    return loop.shown().getValue().get(variable);
  }

  boolean applies() {
    return loop.shown().getValue().applies(variable);
  }

  String text() {
    return Values.brief(loop.shown().getValue(), variable);
  }

  String exactText() {
    return Values.exact(loop.shown().getValue(), variable);
  }

  String liveText() {
    return Values.live(loop.shown().getValue(), variable);
  }

  String unit() {
    return variable.unit().symbol(loop.loop().get().unit());
  }

  State state() {
    if (invalidity().isPresent()) {
      return State.INVALID;
    }
    return loop.isEdited(variable)
        ? State.EDITED
        : loop.differsFromCpu(variable) ? State.DIFFERENT : State.PLAIN;
  }

  /** What feeds it, if that has been traced or seen, and unless nothing does. */
  Optional<Feed> feed() {
    return loop.feed(variable);
  }

  /** The state in words, or empty. */
  String stateText() {
    return switch (state()) {
      case INVALID -> invalidity().orElse("");
      case EDITED ->
          loop.isOnline()
              ? TEXT.get("state.pending", show(loop.actual()))
              : TEXT.get("state.edited");
      case DIFFERENT -> TEXT.get("state.different", show(loop.loop().get().instance()));
      case PLAIN -> "";
    };
  }

  private String show(Instance instance) {
    return Literals.show(variable.type(), instance.get(variable));
  }

  private Optional<String> invalidity() {
    return loop.findings().getValue().stream()
        .filter(
            finding ->
                finding.severity() == Finding.Severity.ERROR
                    && finding.variable().equals(variable.name()))
        .map(Finding::message)
        .findFirst();
  }

  /** Takes an entry, or gives the reason why not. */
  Optional<String> enter(String text) {
    try {
      loop.edit(Map.of(variable, Entries.parse(variable, text)));
      return Optional.empty();
    } catch (InputException refused) {
      return Optional.of(String.valueOf(refused.getMessage()));
    }
  }

  String description() {
    String range = Ranges.describe(loop.type(), variable);
    return Stream.of(
            variable.label() + " (" + variable + ")",
            variable.help(),
            range.isEmpty() ? "" : TEXT.get("range", range),
            (variable.type().s7Name() + " · " + loop.loop().get().addressOf(variable))
                .replaceFirst(" · $", ""))
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining("\n"));
  }
}
