package loopdesk.core.tuning.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.clean.Cleaning;
import loopdesk.core.tuning.signal.Columns;
import loopdesk.core.tuning.signal.Series;

/** Finds the stretches of a record in which something excited the process, and ranks them. */
@Internal
public final class Stretches {
  /** More add little but time. */
  public static final int MOST = 6;

  /** A part that is no longer than this is taken whole. */
  private static final int SHORT = 4000;

  private static final double CLEAR = 4;

  /** The lower quartile of a normal variable's size, which responses elsewhere hardly raise. */
  private static final double QUARTILE = 0.3186;

  private final Series series;
  private final double[] sums;
  private final int[] counts;
  private final Map<Integer, Double> usual = new HashMap<>();

  private Stretches(Series series) {
    this.series = series;
    sums = new double[series.size() + 1];
    counts = new int[series.size() + 1];
    double middle = Columns.median(series.output());
    for (int i = 0; i < series.size(); i++) {
      boolean measured = Double.isFinite(series.output()[i]);
      sums[i + 1] = sums[i] + (measured ? series.output()[i] - middle : 0);
      counts[i + 1] = counts[i] + (measured ? 1 : 0);
    }
  }

  /** The clearest first; empty if nothing moved the input within any part. */
  public static List<Stretch> of(Cleaning clean, Stimulus stimulus) {
    Stretches finder = new Stretches(clean.series());
    List<Stretch> found = new ArrayList<>();
    for (Cleaning.Part part : clean.parts()) {
      found.addAll(finder.within(part, stimulus, part.equals(clean.parts().get(0))));
    }
    found.sort(Comparator.comparingDouble(Stretch::clarity).reversed());
    return found.stream()
        .filter(
            one ->
                one.equals(found.get(0))
                    || one.clarity() >= Math.max(CLEAR, 0.1 * found.get(0).clarity()))
        .limit(MOST)
        .toList();
  }

  private List<Stretch> within(Cleaning.Part part, Stimulus stimulus, boolean first) {
    int[] moves =
        Arrays.stream(stimulus.moves()).filter(i -> i > part.from() && i < part.to()).toArray();
    boolean startsWithMove =
        first
            && (stimulus.source() == Stimulus.Source.START
                || Math.abs(series.input()[part.from()] - series.inputBefore()) > 0);
    boolean continual = stimulus.moves().length == 0 || moves.length > part.size() / 10;
    double range = Columns.range(Arrays.copyOfRange(series.input(), part.from(), part.to()));
    if (counts[part.to()] - counts[part.from()] < Cleaning.MIN_SAMPLES
        || (!startsWithMove && (range == 0 || (moves.length == 0 && !continual)))) {
      return List.of();
    }
    if (continual || startsWithMove) {
      double[] output = Arrays.copyOfRange(series.output(), part.from(), part.to());
      double clarity = Columns.deviation(output) / usualShift(1) * Math.sqrt(part.size() / 100.0);
      return List.of(new Stretch(part.from(), part.to(), clarity));
    }
    List<Stretch> windows = new ArrayList<>();
    for (int move : moves) {
      Stretch next = around(move, part);
      while (!windows.isEmpty() && windows.get(windows.size() - 1).to() >= next.from()) {
        next = joined(windows.remove(windows.size() - 1), next);
      }
      windows.add(next);
    }
    List<Stretch> clear = windows.stream().filter(window -> window.clarity() >= CLEAR).toList();
    return part.size() > SHORT
            && !clear.isEmpty()
            && clear.stream().mapToInt(Stretch::size).sum() < part.size() / 3
        ? clear
        : List.of(
            windows.stream().reduce(new Stretch(part.from(), part.to(), 0), Stretches::joined));
  }

  private static Stretch joined(Stretch one, Stretch other) {
    return new Stretch(
        Math.min(one.from(), other.from()),
        Math.max(one.to(), other.to()),
        Math.hypot(one.clarity(), other.clarity()));
  }

  /**
   * No model is known yet, so the response is looked at over ever longer times, until it has
   * stopped growing or the usual wandering of the output has caught up with it.
   */
  private Stretch around(int move, Cleaning.Part part) {
    int best = 8;
    double clarity = 0;
    double size = 0;
    for (int span = 8; move + span / 2 < part.to(); span *= 2) {
      double shift =
          Math.abs(
              mean(move + span / 2, Math.min(part.to(), move + span))
                  - mean(Math.max(part.from(), move - span / 2), move));
      if (clarity >= CLEAR && (shift < 1.1 * size || shift < 0.5 * clarity * usualShift(span))) {
        break;
      }
      if (shift / usualShift(span) > clarity || clarity >= CLEAR) {
        best = span;
        size = shift;
        clarity = Math.max(clarity, shift / usualShift(span));
      }
    }
    int span = Math.max(best, 32);
    return new Stretch(
        Math.max(part.from(), move - span), (int) Math.min(part.to(), move + 3L * span), clarity);
  }

  /** NaN if nothing was measured. */
  private double mean(int from, int to) {
    return (sums[to] - sums[from]) / (counts[to] - counts[from]);
  }

  /** How far the output moves in such a time anywhere in the record, as a standard deviation. */
  private double usualShift(int span) {
    return usual.computeIfAbsent(
        span,
        key -> {
          int half = Math.max(1, span / 2);
          int room = series.size() - span - half;
          double[] shifts =
              IntStream.range(0, Math.max(0, Math.min(room, 500)))
                  .map(k -> (int) ((long) k * room / Math.min(room, 500)))
                  .mapToDouble(i -> Math.abs(mean(i + span, i + span + half) - mean(i, i + half)))
                  .toArray();
          return Math.max(
              Double.MIN_NORMAL + 1e-3 * Columns.range(series.output()),
              Columns.quantile(shifts, 0.25) / QUARTILE);
        });
  }
}
