package loopdesk.core.tuning.signal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;

/**
 * The columns of a recording. NaN marks a value that was not measured, and an empty column one that
 * was not recorded. The arrays are shared, and must not change.
 *
 * @param manual 1 while the loop was in manual, and 0 in automatic
 * @param inputBefore NaN if it is not known
 */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record Series(
    double[] time,
    double[] input,
    double[] output,
    double[] setpoint,
    double[] manual,
    double[] disturbance,
    double inputBefore) {
  public Series {
    if (input.length != time.length
        || output.length != time.length
        || Stream.of(setpoint, manual, disturbance)
            .anyMatch(column -> column.length != 0 && column.length != time.length)) {
      throw new IllegalArgumentException("The arrays differ in length");
    }
  }

  public static Series of(double[] time, double[] input, double[] output) {
    double[] none = {};
    return new Series(time, input, output, none, none, none, Double.NaN);
  }

  public int size() {
    return time.length;
  }

  public Series withSignals(double[] newInput, double[] newOutput) {
    return new Series(time, newInput, newOutput, setpoint, manual, disturbance, inputBefore);
  }

  public Series withContext(double[] newSetpoint, double[] newManual, double[] newDisturbance) {
    return new Series(time, input, output, newSetpoint, newManual, newDisturbance, inputBefore);
  }

  public Series withInputBefore(double value) {
    return new Series(time, input, output, setpoint, manual, disturbance, value);
  }

  /**
   * The input before the record. If it is not known, the first one stands for it; or, where a
   * controller jitters about one value until the first real move, that value.
   */
  public double restingInput() {
    if (Double.isFinite(inputBefore)) {
      return inputBefore;
    }
    double move = 0.15 * Columns.range(input);
    int quiet = 1;
    while (quiet < size() && Math.abs(input[quiet] - input[0]) < move) {
      quiet++;
    }
    double[] leadIn = Arrays.copyOf(input, quiet * 3 / 4);
    boolean jitters = leadIn.length >= 8 && Columns.deviation(leadIn) < 1.5 * Columns.noise(leadIn);
    return jitters ? Columns.summary(leadIn).getAverage() : input[0];
  }

  /** These rows, in new arrays. */
  public Series rows(int[] rows) {
    return map(column -> Arrays.stream(rows).mapToDouble(i -> column[i]).toArray());
  }

  /** The rows from one index up to another. Only the first row has a known input before it. */
  public Series slice(int from, int to) {
    return map(column -> Arrays.copyOfRange(column, from, to))
        .withInputBefore(from == 0 ? inputBefore : Double.NaN);
  }

  private Series map(UnaryOperator<double[]> change) {
    UnaryOperator<double[]> ifThere = column -> column.length == 0 ? column : change.apply(column);
    return new Series(
        change.apply(time),
        change.apply(input),
        change.apply(output),
        ifThere.apply(setpoint),
        ifThere.apply(manual),
        ifThere.apply(disturbance),
        inputBefore);
  }

  /** The indices at which the output was measured. */
  public int[] measured() {
    return IntStream.range(0, size()).filter(i -> Double.isFinite(output[i])).toArray();
  }

  /** The usual time between samples; 0 if the time never advances. */
  public double step() {
    return Columns.typicalStep(time);
  }
}
