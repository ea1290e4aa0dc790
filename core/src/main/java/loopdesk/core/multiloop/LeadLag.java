package loopdesk.core.multiloop;

import loopdesk.core.base.Internal;

/**
 * {@code gain · (1 + lead·s) / (1 + lag·s) · e^(−delay·s)}, from a disturbance to the output.
 *
 * @param gain in units of the recorded output for each unit of the disturbance
 */
@Internal
public record LeadLag(double gain, double lead, double lag, double delay) {
  static final LeadLag NONE = new LeadLag(0, 0, 0, 0);

  /** This long after a unit step. */
  public double after(double seconds) {
    double since = seconds - delay;
    return since < 0 ? 0 : lag > 0 ? gain * (1 + (lead / lag - 1) * Math.exp(-since / lag)) : gain;
  }
}
