package loopdesk.app.tuning;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import loopdesk.core.base.Texts;
import loopdesk.core.table.Signal;
import loopdesk.core.table.Trace;
import org.jspecify.annotations.Nullable;

/** Which signal plays which part. None plays two. */
record Picks(@Nullable Signal input, @Nullable Signal output, @Nullable Signal setpoint) {
  static final Picks NONE = new Picks(null, null, null);

  /** In the order of their buttons and keys. */
  enum Part {
    INPUT,
    OUTPUT,
    SETPOINT;

    String label() {
      return Texts.of("tune").get("part." + name());
    }
  }

  /** Where no name is given, the signal is guessed. Looks at all samples. */
  static Picks guess(Trace trace, @Nullable String inputName, @Nullable String outputName) {
    Function<@Nullable String, Optional<Signal>> named =
        name ->
            trace.signals().stream().filter(one -> one.heading().name().equals(name)).findFirst();
    Optional<Signal> known = named.apply(outputName);
    Signal input =
        named.apply(inputName).or(() -> trace.likelyInput(known.orElse(null))).orElse(null);
    return new Picks(
        input,
        known.or(() -> trace.likelyOutput(input)).filter(one -> !one.equals(input)).orElse(null),
        null);
  }

  @Nullable Signal get(Part part) {
    return switch (part) {
      case INPUT -> input;
      case OUTPUT -> output;
      case SETPOINT -> setpoint;
    };
  }

  Optional<Part> partOf(Signal signal) {
    return Stream.of(Part.values()).filter(part -> signal.equals(get(part))).findFirst();
  }

  /** The signal gives up any other part; input and output change places. */
  Picks with(Part part, @Nullable Signal signal) {
    Optional<Part> former = Optional.ofNullable(signal).flatMap(this::partOf);
    Function<Part, @Nullable Signal> next =
        each ->
            each == part
                ? signal
                : !former.equals(Optional.of(each))
                    ? get(each)
                    : each == Part.SETPOINT || part == Part.SETPOINT ? null : get(part);
    return new Picks(next.apply(Part.INPUT), next.apply(Part.OUTPUT), next.apply(Part.SETPOINT));
  }
}
