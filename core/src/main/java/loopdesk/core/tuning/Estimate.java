package loopdesk.core.tuning;

/** A fitted value with its 95 % interval, which need not be symmetric and may have no upper end. */
public record Estimate(double value, double low, double high) {
  /** The larger distance to an end of the interval, as a fraction of the value. */
  public double relativeError() {
    double distance = Math.max(high - value, value - low);
    return distance == 0 ? 0 : distance / Math.abs(value);
  }
}
