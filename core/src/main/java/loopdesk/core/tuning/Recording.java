package loopdesk.core.tuning;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.signal.Series;

/**
 * What a process was given and what it did, as it was recorded. Times are in seconds from any
 * origin, and may be uneven, repeated or out of order. The input holds from each sample to the
 * next. NaN marks a value that was not measured. The arrays are not copied, and must not change
 * afterwards.
 */
public final class Recording {
  private final Series series;

  /** The input is the controller's output; the output is the process variable. */
  public Recording(double[] time, double[] input, double[] output) {
    this(Series.of(time, input, output));
  }

  Recording(Series series) {
    this.series = series;
  }

  Series series() {
    return series;
  }

  /** States the input before the first sample, for a record that begins with its step. */
  public Recording withInputBefore(double value) {
    return new Recording(series.withInputBefore(value));
  }

  /** With the setpoint at each sample, in the output's units. */
  @Internal
  public Recording withSetpoint(double[] setpoint) {
    return new Recording(series.withContext(setpoint, series.manual(), series.disturbance()));
  }

  /** With the mode at each sample: 0 in automatic, and anything else in manual. */
  @Internal
  public Recording withManual(double[] manual) {
    return new Recording(series.withContext(series.setpoint(), manual, series.disturbance()));
  }

  /** With a measured disturbance, whose effect is then fitted beside the input's. */
  @Internal
  public Recording withDisturbance(double[] disturbance) {
    return new Recording(series.withContext(series.setpoint(), series.manual(), disturbance));
  }

  /** The samples from one time to another, both included. */
  public Recording between(double from, double to) {
    double[] time = time();
    Series kept =
        series.rows(
            IntStream.range(0, time.length)
                .filter(i -> time[i] >= from && time[i] <= to)
                .toArray());
    return new Recording(
        Arrays.stream(time).noneMatch(t -> t < from) ? kept : kept.withInputBefore(Double.NaN));
  }

  /** The same samples in other units. */
  public Recording converted(DoubleUnaryOperator ofInput, DoubleUnaryOperator ofOutput) {
    return new Recording(
            series.withSignals(
                Arrays.stream(input()).map(ofInput).toArray(),
                Arrays.stream(output()).map(ofOutput).toArray()))
        .withSetpoint(Arrays.stream(setpoint()).map(ofOutput).toArray())
        .withInputBefore(ofInput.applyAsDouble(inputBefore()));
  }

  /** The usual time between samples; 0 if the time never advances. */
  public double step() {
    return series.step();
  }

  public int size() {
    return series.size();
  }

  public double[] time() {
    return series.time();
  }

  public double[] input() {
    return series.input();
  }

  public double[] output() {
    return series.output();
  }

  /** Empty if it was not recorded. */
  @Internal
  public double[] setpoint() {
    return series.setpoint();
  }

  /** Empty if the mode was not recorded. */
  @Internal
  public double[] manual() {
    return series.manual();
  }

  /** NaN if it was not stated; the first sample's input then stands for it. */
  public double inputBefore() {
    return series.inputBefore();
  }
}
