package loopdesk.core.inflection;

import loopdesk.core.base.Internal;
import loopdesk.core.tuning.Recording;

/**
 * Output and process variable since a test began, in fixed memory. It keeps their running sums, so
 * that any mean is two look-ups, and when it is full it drops every second entry without loss.
 */
@Internal
public final class Log {
  private static final int SIZE = 1024;
  private static final int LEAD_IN = 6;

  private final double[] outputSums = new double[SIZE + 1];
  private final double[] valueSums = new double[SIZE + 1];
  private double outputSum;
  private double valueSum;
  private double cycle;
  private long calls;
  private long stride;

  public void restart(double cycleSeconds) {
    cycle = cycleSeconds;
    outputSum = 0;
    valueSum = 0;
    calls = 0;
    stride = 1;
  }

  /** The output during the cycle that has just ended, and the process variable's mean in it. */
  public void add(double output, double value) {
    outputSum += output;
    valueSum += value;
    calls++;
    if (calls / stride > SIZE) {
      for (int i = 1; i <= SIZE / 2; i++) {
        outputSums[i] = outputSums[2 * i];
        valueSums[i] = valueSums[2 * i];
      }
      stride *= 2;
    }
    if (calls % stride == 0) {
      outputSums[entries()] = outputSum;
      valueSums[entries()] = valueSum;
    }
  }

  /** Whether the last call completed an entry. */
  public boolean isFresh() {
    return calls % stride == 0;
  }

  public int entries() {
    return (int) (calls / stride);
  }

  /** Seconds to an entry. */
  public double step() {
    return stride * cycle;
  }

  public double seconds() {
    return calls * cycle;
  }

  public double cycle() {
    return cycle;
  }

  /** The mean between two entries. */
  public double value(int from, int to) {
    return (valueSums[to] - valueSums[from]) / ((to - from) * stride);
  }

  public double output(int from, int to) {
    return (outputSums[to] - outputSums[from]) / ((to - from) * stride);
  }

  /** How much of the noise is left in a mean over this many entries. */
  public double noiseLeft(int entries) {
    return 1 / Math.sqrt((double) entries * stride);
  }

  /** Each output holds for two entries, and each value is the mean round its own time. */
  public Recording recording(double outputBefore, double valueBefore, double outputScale) {
    int rows = LEAD_IN + (entries() + 1) / 2;
    double[] time = new double[rows];
    double[] input = new double[rows];
    double[] output = new double[rows];
    for (int row = 0; row < rows; row++) {
      int at = 2 * (row - LEAD_IN);
      time[row] = at * step();
      input[row] = outputScale * (at < 0 ? outputBefore : output(at, Math.min(entries(), at + 2)));
      output[row] = at <= 0 ? valueBefore : value(at - 1, at + 1);
    }
    return new Recording(time, input, output);
  }
}
