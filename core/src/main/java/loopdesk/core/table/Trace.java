package loopdesk.core.table;

import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.tuning.Recording;
import org.jspecify.annotations.Nullable;

/**
 * Signals over time, from a table or a trend.
 *
 * @param headings all that the user may name, those of columns without numbers included
 * @param origin the moment of time 0, if the source tells it
 * @param timeColumns those that the time was read from
 * @param timeScale the unit that a time column of plain numbers was read in
 * @param notes what was doubtful about the rows and their times
 */
public record Trace(
    List<Signal> signals,
    List<Heading> headings,
    @Nullable Instant origin,
    List<Heading> timeColumns,
    @Nullable TimeScale timeScale,
    List<String> notes) {
  private static final Texts TEXT = Texts.of("table");
  private static final List<Pattern> INPUT =
      patterns(
          "(.*\\.)?(lmn|lmnr|lmnr_sim|lmnr_in)",
          "u|co|op|mv|out|.*stell(grö|wert|grad).*|.*(manipulated|操作量).*",
          "(.*[\\W_])?(lmn|lmnr|co|op|mv|out|heater|valve|ventil|heizung)([\\W_].*)?");
  private static final List<Pattern> OUTPUT =
      patterns(
          "(.*\\.)?(pv|pv_in)",
          "y|.*(istwert|regelgröße|process ?va|过程值).*",
          "(.*[\\W_])?(pv|temp\\p{L}*)([\\W_].*)?");
  private static final Pattern NEITHER =
      Pattern.compile("(?iu)r|w|(.*[\\W_])?(sp|set ?point|soll\\p{L}*|设定值)([\\W_].*)?");

  /** Control variable beside a PV; elsewhere the same letters can mean the controlled one. */
  private static final List<Pattern> BESIDE_OUTPUT = patterns("(.*[\\W_])?cv(eu)?");

  /** Signals that come from no table. */
  public static Trace of(List<Signal> signals, @Nullable Instant origin) {
    return new Trace(
        signals,
        signals.stream().map(Signal::heading).toList(),
        origin,
        List.of(),
        null,
        List.of());
  }

  /** The two signals of a recording, under these names. */
  public static Trace of(Recording recording, String input, String output) {
    return of(
        List.of(
            new Signal(
                Heading.of(1, input, "", List.of()),
                recording.time(),
                recording.input(),
                List.of()),
            new Signal(
                Heading.of(2, output, "", List.of()),
                recording.time(),
                recording.output(),
                List.of())),
        null);
  }

  private static List<Pattern> patterns(String... names) {
    return Stream.of(names).map(name -> Pattern.compile("(?iu)" + name)).toList();
  }

  /**
   * The signal with this heading or column number.
   *
   * @throws InputException if there is none
   */
  public Signal signal(String name) {
    Heading heading = Heading.find(headings, name);
    return signals.stream()
        .filter(signal -> signal.heading().number() == heading.number())
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    TEXT.get(
                        timeColumns.contains(heading) ? "isTime" : "noNumbers",
                        Numbers.quote(heading.name()))));
  }

  /** The likely input of the process: by its name, else the signal that changes least often. */
  public Optional<Signal> likelyInput(@Nullable Signal knownOutput) {
    Optional<Signal> output =
        Optional.ofNullable(knownOutput).or(() -> named(OUTPUT, candidates()));
    List<Signal> others =
        candidates().stream().filter(signal -> !output.equals(Optional.of(signal))).toList();
    return named(INPUT.subList(0, 1), signals)
        .or(() -> named(INPUT, others))
        // An input that never moved is still the input, and the fit then says so.
        .or(() -> named(INPUT.subList(1, 2), signals))
        .or(
            () ->
                named(OUTPUT, signals)
                    .flatMap(
                        any ->
                            named(BESIDE_OUTPUT, others).or(() -> named(BESIDE_OUTPUT, signals))))
        .or(() -> others.stream().min(Comparator.comparingInt(Signal::changes)));
  }

  /** The likely output of the process: by its name, else the first other signal that moves. */
  public Optional<Signal> likelyOutput(@Nullable Signal knownInput) {
    Optional<Signal> input = Optional.ofNullable(knownInput);
    List<Signal> others =
        candidates().stream().filter(signal -> !input.equals(Optional.of(signal))).toList();
    return named(OUTPUT.subList(0, 1), signals)
        .or(() -> named(OUTPUT, others))
        .or(() -> others.stream().findFirst());
  }

  private List<Signal> candidates() {
    boolean headed = signals.stream().anyMatch(signal -> !signal.heading().text().isEmpty());
    List<Signal> measured =
        signals.stream()
            .filter(
                signal ->
                    !signal.heading().isCounter()
                        && (isNamed(INPUT, signal) || isNamed(OUTPUT, signal) || !signal.counts()))
            .toList();
    List<Signal> plausible =
        measured.stream()
            .filter(
                signal ->
                    !NEITHER.matcher(signal.heading().name()).matches()
                        && !(headed && signal.heading().text().isEmpty()))
            .toList();
    List<Signal> moving = plausible.stream().filter(signal -> signal.changes() > 0).toList();
    return moving.size() >= 2 ? moving : plausible.size() >= 2 ? plausible : measured;
  }

  private static boolean isNamed(List<Pattern> names, Signal signal) {
    return named(names, List.of(signal)).isPresent();
  }

  /** Says which signals were taken, if one was guessed and its name does not bear that out. */
  @Internal
  public static Optional<String> weakGuess(
      Signal input, boolean inputGuessed, Signal output, boolean outputGuessed) {
    return (inputGuessed && !isNamed(INPUT, input)) || (outputGuessed && !isNamed(OUTPUT, output))
        ? Optional.of(
            TEXT.get(
                "note.guessed",
                Numbers.quote(input.heading().name()),
                Numbers.quote(output.heading().name())))
        : Optional.empty();
  }

  private static Optional<Signal> named(List<Pattern> names, List<Signal> among) {
    return names.stream()
        .flatMap(
            name ->
                among.stream().filter(signal -> name.matcher(signal.heading().name()).matches()))
        .findFirst();
  }

  /** What was doubtful about the rows, their times and these signals. */
  public List<String> notesOn(Signal... used) {
    return Stream.concat(notes.stream(), Stream.of(used).flatMap(signal -> signal.notes().stream()))
        .distinct()
        .toList();
  }

  /**
   * Two signals on one time axis. If they were logged at different times, the input is held, and
   * the output is interpolated only for the moments at which the input moved.
   */
  public static Recording recording(Signal input, Signal output) {
    if (input.equals(output)) {
      throw new InputException(TEXT.get("sameSignal", Numbers.quote(input.heading().name())));
    }
    if (Arrays.equals(input.time(), output.time())) {
      return new Recording(input.time(), input.values(), output.values());
    }
    DoubleStream.Builder time = DoubleStream.builder();
    DoubleStream.Builder held = DoubleStream.builder();
    DoubleStream.Builder measured = DoubleStream.builder();
    double[] t = output.time();
    double[] y = output.values();
    double value = Double.NaN;
    int next = 0;
    for (int i = 0; i < t.length; i++) {
      for (; next < input.size() && input.time()[next] <= t[i]; next++) {
        double at = input.time()[next];
        if (i > 0 && at < t[i] && Double.compare(input.values()[next], value) != 0) {
          time.add(at);
          held.add(input.values()[next]);
          measured.add(y[i - 1] + (y[i] - y[i - 1]) * (at - t[i - 1]) / (t[i] - t[i - 1]));
        }
        value = input.values()[next];
      }
      time.add(t[i]);
      held.add(value);
      measured.add(y[i]);
    }
    return new Recording(
        time.build().toArray(), held.build().toArray(), measured.build().toArray());
  }
}
