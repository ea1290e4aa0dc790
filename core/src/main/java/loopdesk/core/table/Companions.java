package loopdesk.core.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.signal.Columns;
import org.jspecify.annotations.Nullable;

/**
 * The signals that tell how a loop's input and output came about. Each may be missing.
 *
 * @param mode any signal with one value in manual and others in automatic
 */
@Internal
public record Companions(
    @Nullable Signal setpoint, @Nullable Signal mode, @Nullable Signal disturbance) {
  private static final Pattern SETPOINT = word("sp|set[ _]?point|soll\\p{L}*|设定值", "r|w|ref");
  private static final Pattern MANUAL =
      word("man_on|qman|lmns_on|manual|hand(betrieb)?|手动", "man_?mode");
  private static final Pattern AUTOMATIC = word("auto|automati[ck]|自动", "auto_?mode");
  private static final Pattern MODE = word("mode|betriebsart|模式", "modus");
  private static final Pattern DISTURBANCE = word("disturbance|stör(größe|ung)|扰动", "dist|dv|d|z");

  private static Pattern word(String anywhere, String alone) {
    return Pattern.compile("(?iu)(.*[\\W_])?(" + anywhere + ")([\\W_].*)?|" + alone);
  }

  /** By their names. Where a table has several loops, those that go with this output. */
  public static Companions guess(Trace trace, Signal input, Signal output) {
    List<Signal> others =
        trace.signals().stream()
            .filter(one -> !one.equals(input) && !one.equals(output) && one.size() > 0)
            .toList();
    double level = Columns.median(output.values());
    double reach = Columns.range(output.values());
    Predicate<Signal> isMode =
        one ->
            Stream.of(MANUAL, AUTOMATIC, MODE).anyMatch(name -> named(one, name)) && hasStates(one);
    return new Companions(
        others.stream()
            .filter(
                one ->
                    named(one, SETPOINT) && Math.abs(Columns.median(one.values()) - level) <= reach)
            .min(Comparator.comparingDouble(one -> distance(one, output)))
            .orElse(null),
        nearest(others.stream().filter(isMode).toList(), input),
        nearest(
            others.stream().filter(one -> named(one, DISTURBANCE) && one.changes() > 0).toList(),
            input));
  }

  private static boolean named(Signal signal, Pattern name) {
    return name.matcher(signal.heading().name()).matches();
  }

  private static boolean hasStates(Signal signal) {
    double[] states =
        Arrays.stream(signal.values()).filter(Double::isFinite).distinct().limit(5).toArray();
    return states.length < 5 && Arrays.stream(states).allMatch(state -> state == Math.rint(state));
  }

  private static double distance(Signal setpoint, Signal output) {
    double[] held = held(setpoint, output.time());
    return Columns.summary(
            IntStream.range(0, held.length)
                .mapToDouble(i -> Math.abs(held[i] - output.values()[i]))
                .toArray())
        .getAverage();
  }

  /** The only one, or the only one whose name starts most like the input's. */
  private static @Nullable Signal nearest(List<Signal> found, Signal input) {
    ToIntFunction<Signal> shared =
        one ->
            Arrays.mismatch(
                one.heading().name().toCharArray(), input.heading().name().toCharArray());
    int most = found.stream().mapToInt(shared).max().orElse(0);
    List<Signal> best = found.stream().filter(one -> shared.applyAsInt(one) == most).toList();
    return best.size() == 1 ? best.get(0) : null;
  }

  /** The input and the output on one time axis, with these held on it. */
  public Recording recording(Signal input, Signal output) {
    for (Signal other : used()) {
      if (other.equals(input) || other.equals(output)) {
        throw new InputException(
            Texts.of("tuning").get("columns.twice", Numbers.quote(other.heading().name())));
      }
    }
    Recording pair = Trace.recording(input, output);
    return pair.withSetpoint(held(setpoint, pair.time()))
        .withManual(mode == null ? new double[0] : manual(mode, pair))
        .withDisturbance(held(disturbance, pair.time()));
  }

  /** Those that are there. */
  public List<Signal> used() {
    return Stream.of(setpoint, mode, disturbance).filter(Objects::nonNull).toList();
  }

  private static double[] held(@Nullable Signal signal, double[] time) {
    if (signal == null || Arrays.stream(signal.values()).noneMatch(Double::isFinite)) {
      return new double[0];
    }
    double[] held = new double[time.length];
    for (int i = 0, at = 0; i < time.length; i++) {
      while (at + 1 < signal.size() && signal.time()[at + 1] <= time[i]) {
        at++;
      }
      held[i] = signal.values()[at];
    }
    return held;
  }

  /**
   * Systems disagree on which number means manual. Unless the name says so, it is the state in
   * which the input mostly stands still.
   */
  private static double[] manual(Signal mode, Recording pair) {
    double[] states = held(mode, pair.time());
    boolean on = named(mode, MANUAL);
    if (on != named(mode, AUTOMATIC)) {
      return Arrays.stream(states)
          .map(state -> Double.isNaN(state) ? state : (state != 0) == on ? 1 : 0)
          .toArray();
    }
    double[] input = pair.input();
    Map<Double, Double> busy =
        IntStream.range(1, states.length)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> states[i],
                    Collectors.averagingInt(i -> input[i] != input[i - 1] ? 1 : 0)));
    double busiest = busy.values().stream().max(Double::compare).orElse(0.0);
    return busy.size() < 2 || busiest < 0.1
        ? new double[0]
        : Arrays.stream(states)
            .map(state -> busy.getOrDefault(state, 1.0) < busiest / 5 ? 1 : 0)
            .toArray();
  }
}
