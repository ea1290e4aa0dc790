package loopdesk.core.health;

import java.util.Random;

/**
 * A seeded loop with one known fault, or none, under noise and loads. Its process, valve and
 * controller are written here, so that they share nothing with the diagnosis.
 */
public final class MadeLoop {
  /** What is wrong with it. */
  public enum Fault {
    NONE,
    STICTION,
    BACKLASH,
    TIGHT,
    INTEGRAL,
    OUTSIDE,
    SLUGGISH
  }

  private final Random random;
  private final boolean level;
  private final double gain;
  private final double lag;
  private final double[] delayed;
  private final double noise;
  private final double wander;
  private final double loadSteps;
  private final double setpointSteps;
  private double kc;
  private double ti;
  private double band;
  private double jump;
  private boolean resticks;
  private double sine;
  private double sinePeriod = 1;
  private double valve = 50;
  private double direction;
  private double integral = 50;
  private double flow;
  private double state;
  private double load;
  private double drift;
  private int tick;

  /** The time in which a well tuned loop of this kind goes through a cycle. */
  final double pace;

  public double setpoint = 50;
  public double value = 50;
  public double output = 50;

  public MadeLoop(Fault fault, long seed) {
    random = new Random(seed * 7919 + fault.ordinal() * 104_729L);
    random.nextDouble();
    level =
        fault == Fault.INTEGRAL
            || (fault != Fault.SLUGGISH
                && random.nextDouble() < (fault == Fault.BACKLASH ? 0.5 : 0.3));
    delayed = new double[(int) between(2, 9)];
    lag = level ? between(1, 4) : between(3, 30);
    double dead = delayed.length + 0.5 + (level ? lag : 0);
    gain = level ? between(0.005, 0.03) : between(0.5, 2.5);
    double closed = dead * (level ? between(2, 4) : between(1, 2.5));
    kc = (level ? 1 : lag) / (gain * (closed + dead));
    ti = level ? 4 * (closed + dead) : Math.min(lag, 4 * (closed + dead));
    pace = (level ? 12 : 5) * (closed + dead);
    noise = between(0.02, 0.15) / Math.max(1, kc);
    wander = between(0.003, 0.02);
    loadSteps =
        fault == Fault.SLUGGISH || (fault == Fault.BACKLASH && !level) ? 8 : random.nextInt(4);
    setpointSteps = fault != Fault.SLUGGISH && random.nextInt(3) == 0 ? 2 : 0;
    spoil(fault, dead);
  }

  private void spoil(Fault fault, double dead) {
    switch (fault) {
      case STICTION -> {
        band = between(1.5, 6);
        jump = band * between(0.25, 1);
        resticks = random.nextBoolean();
      }
      case BACKLASH -> band = between(2, 6);
      case TIGHT -> kc = ultimateGain(dead) * between(0.88, 1.03);
      case INTEGRAL -> {
        kc *= between(0.1, 0.3);
        double damping = between(0.06, 0.15) + 0.5 * dead * 2 * Math.PI / between(250, 500);
        ti = 4 * damping * damping / (gain * kc);
      }
      case OUTSIDE -> {
        sine = between(1, 4);
        sinePeriod = pace * between(0.5, 2);
      }
      case SLUGGISH -> kc /= between(8, 16) * Math.max(1, lag / dead / 2);
      case NONE -> {}
    }
  }

  /** The gain at which the loop, with its reset time, has a phase of −180° and a gain of 1. */
  private double ultimateGain(double dead) {
    double delay = level ? dead - lag : dead;
    double omega = 2;
    while (omega * delay + Math.atan(omega * lag) + Math.atan(1 / (omega * ti) / (1 + 0.5 / ti))
        > Math.PI / (level ? 2 : 1)) {
      omega *= 0.999;
    }
    return Math.hypot(1, omega * lag)
        * (level ? omega : 1)
        / gain
        / Math.hypot(1 + 0.5 / ti, 1 / (omega * ti));
  }

  private double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  /** One second, with a load from elsewhere in per cent of the output. */
  public void advance(double upset) {
    if (random.nextDouble() < loadSteps / 6000) {
      load += Math.copySign(between(1, 4), load == 0 ? random.nextGaussian() : -load);
    }
    if (random.nextDouble() < setpointSteps / 6000) {
      setpoint = 50 + between(-3, 3) / Math.max(1, kc / 2);
    }
    drift += wander * random.nextGaussian() - drift / 2000;
    value = 50 + state + noise * random.nextGaussian();
    integral = Math.max(0, Math.min(100, integral + kc * (setpoint - value) / ti));
    output = Math.max(0, Math.min(100, integral + kc * (setpoint - value)));
    double pull = output - valve;
    boolean slides = !resticks && pull * direction > (band - jump) / 2;
    if (slides || Math.abs(pull) > (band + jump) / 2) {
      direction = Math.signum(pull);
      valve = output - direction * (band - jump) / 2;
    } else {
      direction = 0;
    }
    double arrived = delayed[tick % delayed.length];
    delayed[tick % delayed.length] =
        valve - 50 + load + drift + upset + sine * Math.sin(2 * Math.PI * tick / sinePeriod);
    tick++;
    double before = flow;
    flow += (arrived - flow) * (1 - Math.exp(-1 / lag));
    state = level ? state + gain * (flow + before) / 2 : gain * flow;
  }

  public LoopKind kind() {
    return level ? LoopKind.LEVEL : LoopKind.FLOW;
  }

  /** What it passes downstream, in per cent of the output that would cause it. */
  public double effect() {
    return level ? flow : state / gain;
  }

  /** Setpoint, process variable and output, each second. */
  public double[][] run(int seconds) {
    double[][] signals = new double[3][seconds];
    for (int i = -600; i < seconds; i++) {
      advance(0);
      if (i >= 0) {
        signals[0][i] = setpoint;
        signals[1][i] = value;
        signals[2][i] = output;
      }
    }
    return signals;
  }
}
