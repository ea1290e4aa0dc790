package loopdesk.core.tuning;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What a process was given and what it did, as it was recorded. Times are in seconds from any
 * origin, and may be uneven, repeated or out of order. The input holds from each sample to the
 * next. NaN marks a value that was not measured. The arrays are not copied, and must not change
 * afterwards.
 */
public final class Recording {
  private final double[] time;
  private final double[] input;
  private final double[] output;
  private final double inputBefore;

  /** The input is the controller's output; the output is the process variable. */
  public Recording(double[] time, double[] input, double[] output) {
    this(time, input, output, Double.NaN);
  }

  private Recording(double[] time, double[] input, double[] output, double inputBefore) {
    if (input.length != time.length || output.length != time.length) {
      throw new IllegalArgumentException("The three arrays differ in length");
    }
    this.time = time;
    this.input = input;
    this.output = output;
    this.inputBefore = inputBefore;
  }

  /** States the input before the first sample, for a record that begins with its step. */
  public Recording withInputBefore(double value) {
    return new Recording(time, input, output, value);
  }

  /** The samples from one time to another, both included. */
  public Recording between(double from, double to) {
    int[] kept =
        IntStream.range(0, time.length).filter(i -> time[i] >= from && time[i] <= to).toArray();
    UnaryOperator<double[]> cut =
        values -> Arrays.stream(kept).mapToDouble(i -> values[i]).toArray();
    boolean fromStart = Arrays.stream(time).noneMatch(t -> t < from);
    return new Recording(
        cut.apply(time), cut.apply(input), cut.apply(output), fromStart ? inputBefore : Double.NaN);
  }

  /** The same samples in other units. */
  public Recording converted(DoubleUnaryOperator ofInput, DoubleUnaryOperator ofOutput) {
    return new Recording(
        time,
        Arrays.stream(input).map(ofInput).toArray(),
        Arrays.stream(output).map(ofOutput).toArray(),
        ofInput.applyAsDouble(inputBefore));
  }

  /** The usual time between samples; 0 if the time never advances. */
  public double step() {
    return Samples.typicalStep(time);
  }

  public int size() {
    return time.length;
  }

  public double[] time() {
    return time;
  }

  public double[] input() {
    return input;
  }

  public double[] output() {
    return output;
  }

  /** NaN if it was not stated; the first sample's input then stands for it. */
  public double inputBefore() {
    return inputBefore;
  }
}
