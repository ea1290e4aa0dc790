package loopdesk.core.tuning.fit;

import loopdesk.core.base.Internal;

/** The numbers of a hypothesis. */
@Internal
public enum Parameter {
  GAIN,
  LAG1,
  LAG2,
  DEAD_TIME,
  ZERO,
  DAMPING,
  LAG3,
  /** The width of a valve's backlash, as a fraction of the input's range. */
  PLAY,
  /** Where in its backlash the valve starts: 0 after a move down, and 1 after a move up. */
  SEAT,
  /** The share of the gain that is lost below the knee; if negative, above it. */
  BEND,
  /** When a load step began to show. */
  LOAD_TIME,
  /** Of a sine, in periods a second. */
  FREQUENCY,
  MEASURED_LAG,
  MEASURED_DELAY;

  private static final int TYPICAL_SAMPLES = 500;

  private boolean isTime() {
    return switch (this) {
      case LAG1, LAG2, LAG3, DEAD_TIME, ZERO, MEASURED_LAG, MEASURED_DELAY -> true;
      default -> false;
    };
  }

  /** Without any lag, the error would not change with the dead time between two samples. */
  public double lowest(Hypothesis model, Pieces data) {
    return switch (this) {
      case LAG1 -> model.has(Term.INTEGRATOR) ? 0 : data.step() / 20;
      case MEASURED_LAG -> data.step() / 20;
      case DEAD_TIME -> -data.earliness();
      case DAMPING -> 0.02;
      case BEND -> -0.95;
      case FREQUENCY -> 1.2 / data.lead().end();
      default -> 0;
    };
  }

  public double highest(Hypothesis model, Pieces data) {
    return switch (this) {
      case DEAD_TIME -> Math.max(0, data.lead().end() - data.lead().firstMove(0.01) - data.step());
      case LAG1 -> data.end() * (model.has(Term.INTEGRATOR) ? 10 : 1000);
      case LAG2, LAG3, ZERO, MEASURED_LAG -> 10 * data.end();
      case MEASURED_DELAY -> data.end() / 2;
      case PLAY, BEND -> 0.95;
      case DAMPING -> 0.999;
      case FREQUENCY -> Math.max(2, data.lead().size() / 4.0) / data.lead().end();
      case LOAD_TIME -> data.lead().end();
      default -> 1;
    };
  }

  /** A time is searched on a scale that is linear near 0, and logarithmic beyond one sample. */
  public double toSearch(double value, double step) {
    return isTime() && value > 0 ? Math.log1p(value / step) : value / unit(step);
  }

  public double fromSearch(double search, double step) {
    return isTime() && search > 0 ? Math.expm1(search) * step : search * unit(step);
  }

  /** About how far the search may go in one stride. */
  private double unit(double step) {
    return switch (this) {
      case LOAD_TIME -> TYPICAL_SAMPLES * step;
      case FREQUENCY -> 1 / (TYPICAL_SAMPLES * step);
      default -> isTime() ? step : 1;
    };
  }
}
