package loopdesk.core.health;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import loopdesk.core.base.Numbers;
import loopdesk.core.health.cycle.Waves;

/** Finds a loop that takes far longer than its process needs. It needs upsets or setpoint moves. */
final class Sluggishness {
  private static final int MOST_SAMPLES = 8000;

  /** A well tuned loop follows its setpoint in at most about three times the process's own time. */
  private static final double SLOW_FOLLOWING = 5;

  /** From so many times on, the response need not have the shape of a lag. */
  private static final double CRAWLING = 25;

  private static final double SLOW_RECOVERY = 9;

  /** In lengths of the record. */
  private static final double LONGEST_LAG = 20;

  private Sluggishness() {}

  /** A level is often meant to be slow, so that its outflow is smooth. */
  static Optional<Diagnosis> of(LoopData data) {
    return data.kind() == LoopKind.LEVEL || !data.setup().integral()
        ? Optional.empty()
        : following(data).or(() -> recovery(data));
  }

  private record Lag(double samples, double explained) {}

  private static Optional<Diagnosis> following(LoopData data) {
    int block = 1 + data.size() / MOST_SAMPLES;
    double[] value = Waves.averaged(data.value(), block);
    double[] setpoint = Waves.averaged(data.setpoint(), block);
    if (Waves.deviation(setpoint) < 0.5 * Waves.deviation(value)) {
      return Optional.empty();
    }
    Lag open = lag(Waves.averaged(data.output(), block), value);
    Lag closed = lag(setpoint, value);
    double own = open.samples + 1;
    double whole = catchingUp(setpoint, value);
    boolean crawls = closed.explained > 0.4 && whole > CRAWLING * own;
    // A process that has not been seen to settle may be far slower than its fit.
    return open.explained > 0.8
            && own < value.length / 8.0
            && (crawls || (closed.explained > 0.8 && closed.samples > SLOW_FOLLOWING * own))
        ? Optional.of(
            say("sluggish.setpoint", (crawls ? whole : closed.samples) * block, own * block, data))
        : Optional.empty();
  }

  /** The first-order lag that gives one signal the shape closest to another's. */
  private static Lag lag(double[] from, double[] to) {
    return lags(from.length)
        .map(lag -> new Lag(lag, Math.pow(Waves.correlation(lagged(from, lag), to), 2)))
        .reduce((best, next) -> next.explained > best.explained ? next : best)
        .orElseThrow();
  }

  /**
   * The lag that fits in size too. By its shape alone, a very weak loop seems quick: its P action
   * makes a small part of the move at once, and the rest comes after the record's end.
   */
  private static double catchingUp(double[] setpoint, double[] value) {
    return lags(setpoint.length)
        .min(
            Comparator.comparingDouble(
                lag -> Waves.deviation(Waves.minus(lagged(setpoint, lag), value))))
        .orElseThrow();
  }

  private static Stream<Double> lags(int samples) {
    return Stream.iterate(0.0, lag -> lag < LONGEST_LAG * samples, lag -> Math.max(1, 1.6 * lag));
  }

  private static double[] lagged(double[] signal, double lag) {
    double[] lagged = signal.clone();
    for (int i = 1; i < signal.length; i++) {
      lagged[i] = lagged[i - 1] + (signal[i] - lagged[i - 1]) / (1 + lag);
    }
    return lagged;
  }

  private record Upset(double rise, double fall) {}

  /** An upset shows how fast the process can move, and its end how fast the controller does. */
  private static Optional<Diagnosis> recovery(LoopData data) {
    double[] error = Waves.smoothed(Waves.minus(data.setpoint(), data.value()), 3);
    double least =
        Math.max(
            6 * Waves.noise(data.value()),
            0.25 * Waves.quantile(error.length, i -> Math.abs(error[i]), 0.995));
    List<Upset> upsets =
        Runs.of(Runs.where(error.length, i -> Math.abs(error[i]) > least), 3).stream()
            .flatMap(run -> upset(data, error, run, least).stream())
            .toList();
    List<Upset> slow = upsets.stream().filter(one -> one.fall > SLOW_RECOVERY * one.rise).toList();
    if (slow.size() < 2 || 2 * slow.size() < upsets.size()) {
      return Optional.empty();
    }
    return Optional.of(
        say(
            "sluggish.load",
            Waves.quantile(slow.size(), i -> slow.get(i).fall, 0.5),
            Waves.quantile(slow.size(), i -> slow.get(i).rise, 0.5),
            data));
  }

  /** The times from a fifth to four fifths of the peak, and from there back to a third. */
  private static Optional<Upset> upset(LoopData data, double[] error, Runs.Run run, double least) {
    int top = run.from();
    for (int i = run.from(); i < run.to(); i++) {
      top = Math.abs(error[i]) > Math.abs(error[top]) ? i : top;
    }
    double peak = error[top];
    int high = run.from();
    while (error[high] / peak < 0.8) {
      high++;
    }
    int low = high;
    while (low > 0 && error[low] / peak > 0.2) {
      low--;
    }
    int end = top;
    while (end < error.length - 1 && error[end] / peak > 1 / 3.0) {
      end++;
    }
    boolean byLoad =
        Math.abs(data.setpoint()[top] - data.setpoint()[Math.max(0, low - 2)])
            < 0.2 * Math.abs(peak);
    return Math.abs(peak) > 1.5 * least && low > 0 && end < error.length - 1 && byLoad
        ? Optional.of(new Upset(Math.max(2, high - low), end - high))
        : Optional.empty();
  }

  private static Diagnosis say(String key, double slow, double fast, LoopData data) {
    return Diagnosis.of(
        Cause.SLUGGISH,
        Certainty.LIKELY,
        key,
        Numbers.showSeconds(slow * data.step()),
        Numbers.showSeconds(fast * data.step()));
  }
}
