package loopdesk.core.tuning.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import loopdesk.core.tuning.signal.Columns;
import loopdesk.core.tuning.signal.Series;
import loopdesk.core.tuning.signal.Vectors;

/**
 * How far the input is a controller's answer to the output, found by regressing its changes on
 * those of the output. Only rows that may be in automatic count.
 */
final class Feedback {
  private static final int PAST = 6;
  private static final int FEWEST_ROWS = 30;
  private static final int MOST_ROWS = 50_000;

  private final Series series;
  private final double[] u;
  private final double[] y;
  private final int[] rows;
  private final double[] unexplained;
  private double ownPast;
  private double answered;
  private double proportional;

  Feedback(Series series) {
    this.series = series;
    u = centred(series.input());
    y = centred(series.output());
    rows = usableRows();
    unexplained = new double[series.size()];
    if (rows.length >= FEWEST_ROWS) {
      regress();
    }
  }

  private static double[] centred(double[] values) {
    double mean = Columns.summary(values).getAverage();
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  private int[] usableRows() {
    IntStream.Builder usable = IntStream.builder();
    for (int i = 0, run = 0; i < u.length; i++) {
      boolean manual = series.manual().length > 0 && series.manual()[i] != 0;
      run = Double.isFinite(u[i] + y[i]) && !manual ? run + 1 : 0;
      if (run > PAST) {
        usable.add(i);
      }
    }
    return usable.build().toArray();
  }

  /**
   * The output's last three changes come after all that is older, so that they get credit only for
   * what is new in them. An open loop's input knows nothing of that.
   */
  private void regress() {
    List<IntToDoubleFunction> terms = new ArrayList<>(List.of(k -> 1, k -> u[k - 1]));
    IntStream.rangeClosed(1, 4).forEach(lag -> terms.add(k -> u[k - lag] - u[k - lag - 1]));
    int own = terms.size();
    terms.add(k -> y[k - 3]);
    IntStream.of(5, 4, 3, 2, 1, 0).forEach(lag -> terms.add(k -> y[k - lag] - y[k - lag - 1]));
    int all = terms.size();
    terms.add(k -> u[k] - u[k - 1]);
    // Setpoint steps would drown the law, so it is fitted again without the largest errors.
    int[] fitted = thinned(rows);
    for (int pass = 0; pass < 2; pass++) {
      double[][] r = factor(fitted, terms);
      double[] c = Vectors.coefficients(r);
      for (int k : rows) {
        unexplained[k] = u[k] - u[k - 1];
        for (int j = 0; j < all; j++) {
          unexplained[k] -= c[j] * terms.get(j).applyAsDouble(k);
        }
      }
      ownPast = share(r, 1, own);
      answered = share(r, all - 3, all);
      proportional = Math.abs(c[all - 1]) > 0.3 * Math.abs(c[all - 2]) ? c[all - 1] : c[all - 2];
      double limit = 8 * usualError();
      fitted =
          Arrays.stream(fitted)
              .filter(
                  k ->
                      IntStream.range(k - PAST + 1, k + 1)
                          .allMatch(i -> Math.abs(unexplained[i]) <= limit))
              .toArray();
      if (fitted.length < FEWEST_ROWS) {
        break;
      }
    }
  }

  private static int[] thinned(int[] all) {
    int stride = all.length / MOST_ROWS + 1;
    return IntStream.range(0, all.length / stride).map(i -> all[i * stride]).toArray();
  }

  private static double[][] factor(int[] at, List<IntToDoubleFunction> terms) {
    double[][] columns =
        terms.stream()
            .map(term -> Arrays.stream(at).mapToDouble(term).toArray())
            .toArray(double[][]::new);
    return Vectors.triangular(columns, columns.length);
  }

  /** Of what the first columns leave, the share that those up to another explain. */
  private static double share(double[][] r, int from, int to) {
    double before = Vectors.leftAfter(r, from);
    return before > 0 ? 1 - Vectors.leftAfter(r, to) / before : 0;
  }

  private double usualError() {
    return Columns.quantile(
        Arrays.stream(rows).mapToDouble(k -> Math.abs(unexplained[k])).toArray(), 0.9);
  }

  /** Whether the input follows from its own past, as a programmed curve does. */
  boolean isSmooth() {
    return ownPast > 0.995;
  }

  /** Whether a controller shows in the data, from sample to sample or over a few of them. */
  boolean isEvident() {
    if (rows.length < FEWEST_ROWS || isSmooth()) {
      return false;
    }
    // A fast process ties the two together too, but then a later output tells more.
    return (answered > 0.1 && answered * rows.length > 25)
        || IntStream.of(4, 16).anyMatch(m -> law(m, 0) > 0.5 && law(m, 0) > law(m, m / 4));
  }

  /** Whether a controller that shows clearly did, over longer times, more than hold one value. */
  boolean hidesSetpoint() {
    return answered > 0.8 && law(Math.max(4, rows.length / 40), 0) < 0.6;
  }

  /** The share of the input's changes over so many samples that PID action on the output gives. */
  private double law(int span, int ahead) {
    double[] sum = new double[y.length];
    int[] unknown = new int[y.length];
    for (int i = 1; i < y.length; i++) {
      boolean known = Double.isFinite(y[i] + u[i]);
      sum[i] = sum[i - 1] + (known ? y[i] : 0);
      unknown[i] = unknown[i - 1] + (known ? 0 : 1);
    }
    int[] at =
        thinned(
            Arrays.stream(rows)
                .filter(k -> k > span + 1 && k + ahead < y.length)
                .filter(k -> unknown[k + ahead] == unknown[k - span - 2])
                .toArray());
    if (at.length < 10 * span) {
      return 0;
    }
    List<IntToDoubleFunction> terms =
        List.of(
            k -> 1,
            k -> y[k + ahead] - y[k + ahead - span],
            k -> y[k + ahead - 1] - y[k + ahead - span - 1],
            k -> sum[k + ahead] - sum[k + ahead - span],
            k -> u[k] - u[k - span]);
    return share(factor(at, terms), 1, 4);
  }

  /** The sign of the process gain that this controller is set up for; 0 if that is not clear. */
  int expectedSign() {
    return answered > 0.8 && !isSmooth() ? (int) -Math.signum(proportional) : 0;
  }

  /** The rows at which the input jumps by far more than the output gives cause for. */
  int[] jumps(double shareOfRange, double timesUsual) {
    double usualMove = Columns.median(Columns.changes(u));
    double least =
        Math.max(
            shareOfRange * Columns.range(u), Math.max(timesUsual * usualError(), 3 * usualMove));
    return Arrays.stream(rows)
        .filter(k -> Math.min(Math.abs(unexplained[k]), Math.abs(u[k] - u[k - 1])) > least)
        .toArray();
  }
}
