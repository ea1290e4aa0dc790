package loopdesk.core.tuning;

import org.hipparchus.complex.Complex;

/** A linear process as the frequency domain sees it. It is stable, or has one integrator. */
public interface Plant {
  /** The response at {@code omega} rad/s, from an output held for one cycle to the next samples. */
  Complex sampled(double omega, double cycle);

  /** The steady-state gain; of an integrating process, the slope per second. */
  double gain();

  double deadTime();

  boolean integrating();

  /** A time no shorter than the slowest lag. */
  double slowestLag();
}
