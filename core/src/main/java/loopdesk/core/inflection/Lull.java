package loopdesk.core.inflection;

import loopdesk.core.base.Internal;
import org.hipparchus.stat.regression.SimpleRegression;

/** The mean output, and the drift of the process variable, while a tuner waits for its step. */
@Internal
public final class Lull {
  private final SimpleRegression line = new SimpleRegression();
  private double outputSum;

  public void add(double seconds, double value, double output) {
    line.addData(seconds, value);
    outputSum += output;
  }

  public double output() {
    return outputSum / Math.max(1, line.getN());
  }

  /** Per second; 0 unless it stands out from the noise. */
  public double drift() {
    return line.getN() > 10 && Math.abs(line.getSlope()) > 4 * line.getSlopeStdErr()
        ? line.getSlope()
        : 0;
  }
}
