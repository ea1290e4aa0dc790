package loopdesk.core.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;

/**
 * Picks the samples that can be fitted: in order, measured, and without a long gap in the input.
 */
record Cleaning(Recording recording, List<FitWarning> warnings) {
  static final int MIN_SAMPLES = 8;
  private static final Texts TEXT = Texts.of("tuning");

  /** A dropout of up to this many samples in a row does not end a stretch. */
  private static final int BRIDGED = 3;

  static Cleaning of(Recording raw) {
    double[] t = raw.time();
    int[] order = IntStream.range(0, t.length).filter(i -> Double.isFinite(t[i])).toArray();
    if (IntStream.range(1, order.length).anyMatch(outOfOrder(t, order))) {
      order =
          Arrays.stream(order)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> t[i]))
              .mapToInt(i -> i)
              .toArray();
    }
    double[] time = pick(t, order);
    double[] input = pick(raw.input(), order);
    double[] output = pick(raw.output(), order);
    List<FitWarning> warnings = new ArrayList<>();
    List<int[]> stretches = stretches(time, input);
    if (stretches.isEmpty()) {
      throw new InputException(TEXT.get("fit.few", 0, MIN_SAMPLES));
    }
    int[] first = stretches.get(0);
    int[] chosen =
        Collections.max(
            stretches,
            Comparator.comparingDouble(
                s -> worth(input, s, s[0] == first[0] ? raw.inputBefore() : Double.NaN)));
    double before =
        chosen[0] == first[0] && Double.isFinite(raw.inputBefore())
            ? raw.inputBefore()
            : input[chosen[0]];
    if (stretches.size() > 1) {
      if (worth(input, chosen, before) == 0
          && worth(input, new int[] {first[0], input.length}, before) > 0) {
        throw new InputException(TEXT.get("fit.movedInGap"));
      }
      warnings.add(
          FitWarning.of(
              FitWarning.Cause.GAP,
              "gap",
              Numbers.showSeconds(time[chosen[0]] - time[0]),
              Numbers.showSeconds(time[chosen[1] - 1] - time[0])));
    }
    int missing = 0;
    // Measurements before the input's first value, or after its last, have nothing to be fitted to.
    long outside =
        stretches.size() > 1
            ? 0
            : IntStream.range(0, output.length)
                .filter(i -> (i < chosen[0] || i >= chosen[1]) && Double.isFinite(output[i]))
                .count();
    for (int i = chosen[0]; i < chosen[1]; i++) {
      if (!Double.isFinite(input[i])) {
        input[i] = input[i - 1];
        output[i] = Double.NaN;
      }
      if (!Double.isFinite(output[i])) {
        output[i] = Double.NaN;
        missing++;
      }
    }
    if (missing + outside > 0) {
      warnings.add(FitWarning.of(FitWarning.Cause.GAP, "missing", missing + outside));
    }
    UnaryOperator<double[]> cut = values -> Arrays.copyOfRange(values, chosen[0], chosen[1]);
    double[] kept = cut.apply(output);
    int measured = kept.length - missing;
    if (measured < MIN_SAMPLES) {
      throw new InputException(TEXT.get("fit.few", measured, MIN_SAMPLES));
    }
    int spikes = removeSpikes(kept);
    if (spikes > 0) {
      warnings.add(FitWarning.of(FitWarning.Cause.SPIKES, "spikes", spikes));
    }
    return new Cleaning(
        new Recording(cut.apply(time), cut.apply(input), kept).withInputBefore(before), warnings);
  }

  /** The same, as if the output had not been measured for so many seconds at the start. */
  Cleaning withoutOutputsFor(double seconds) {
    double[] time = recording.time();
    double[] output =
        IntStream.range(0, time.length)
            .mapToDouble(i -> time[i] - time[0] < seconds ? Double.NaN : recording.output()[i])
            .toArray();
    if (Arrays.stream(output).filter(Double::isFinite).count() < MIN_SAMPLES) {
      throw new InputException(TEXT.get("fit.few", 0, MIN_SAMPLES));
    }
    return new Cleaning(
        new Recording(time, recording.input(), output).withInputBefore(recording.inputBefore()),
        warnings);
  }

  private static IntPredicate outOfOrder(double[] time, int[] order) {
    return i -> time[order[i]] < time[order[i - 1]];
  }

  private static double[] pick(double[] values, int[] order) {
    return Arrays.stream(order).mapToDouble(i -> values[i]).toArray();
  }

  /** The index ranges in which the input is known, but for dropouts. */
  private static List<int[]> stretches(double[] time, double[] input) {
    double longest = (BRIDGED + 1.5) * Samples.typicalStep(time);
    List<int[]> stretches = new ArrayList<>();
    int last = -1;
    for (int i = 0; i < input.length; i++) {
      if (Double.isFinite(input[i])) {
        if (last < 0 || (i > last + 1 && time[i] - time[last] > longest)) {
          stretches.add(new int[] {i, i});
        }
        stretches.get(stretches.size() - 1)[1] = i + 1;
        last = i;
      }
    }
    return stretches;
  }

  /** How far the input moves, times the samples that follow its first move. */
  private static double worth(double[] input, int[] stretch, double before) {
    double low = Double.isFinite(before) ? before : input[stretch[0]];
    double high = low;
    int after = 0;
    for (int i = stretch[0]; i < stretch[1]; i++) {
      if (Double.isFinite(input[i])) {
        low = Math.min(low, input[i]);
        high = Math.max(high, input[i]);
        after += high > low ? 1 : 0;
      }
    }
    return (high - low) * after;
  }

  /** Blanks lone values, such as 32767, that lie far outside all that the signal otherwise does. */
  private static int removeSpikes(double[] values) {
    double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double[] window = new double[5];
    for (int i = 0; i + window.length <= known.length; i++) {
      System.arraycopy(known, i, window, 0, window.length);
      Arrays.sort(window);
      low = Math.min(low, window[2]);
      high = Math.max(high, window[2]);
    }
    double lowest = low - (high - low);
    double highest = high + (high - low);
    int[] wild =
        IntStream.range(0, values.length)
            .filter(i -> values[i] < lowest || values[i] > highest)
            .toArray();
    if (high == low || wild.length > known.length / 25) {
      return 0;
    }
    for (int i : wild) {
      values[i] = Double.NaN;
    }
    return wild.length;
  }
}
