package loopdesk.core.guided;

import java.util.Arrays;
import java.util.Optional;
import loopdesk.core.db.Instance;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Recording;

/**
 * The output and process variable that a test has seen, in bounded memory: when the record is full,
 * neighbours are averaged. A step controller's output is the measured position if it controls by
 * that. If not, it is added up from the pulses, as the block does too. Thread-safe.
 */
final class Observations {
  private static final int CAPACITY = 8192;

  private final double[][] columns = new double[4][CAPACITY];
  private final double[] sums = new double[4];
  private final MotorPace pace = new MotorPace();
  private final boolean closedLoop;
  private int size;
  private int stride = 1;
  private int summed;
  private double lastTime;
  private double lastSpeed;
  private double output;
  private double asked;
  private double origin = Double.NaN;

  /** The setpoint is of use to a fit only where the controller acts on it. */
  Observations(boolean closedLoop) {
    this.closedLoop = closedLoop;
  }

  synchronized void add(Instance now, double seconds) {
    ControllerProfile profile = ControllerProfile.of(now.type());
    Optional<Actuator.MotorValve> motor = profile.actuator().motor();
    if (motor.isPresent()) {
      if (Double.isNaN(origin)) {
        // Between its stops the position is unknown, and is taken as half open.
        origin = 50 + 50 * Headroom.limit(now);
      }
      asked += lastSpeed * (seconds - lastTime);
      output = motor.get().measured().apply(now).orElse(origin + asked);
      lastSpeed = motor.get().speed(now);
      pace.add(motor.get(), now, seconds);
    } else {
      output = now.get(profile.output());
      asked = output;
    }
    lastTime = seconds;
    sums[0] += seconds;
    sums[1] += output;
    sums[2] += now.get(profile.processValue());
    sums[3] += now.get(profile.setpoint());
    if (++summed == stride) {
      for (int c = 0; c < sums.length; c++) {
        columns[c][size] = sums[c] / stride;
        sums[c] = 0;
      }
      summed = 0;
      if (++size == CAPACITY) {
        halve();
      }
    }
  }

  private void halve() {
    size /= 2;
    stride *= 2;
    for (double[] column : columns) {
      for (int i = 0; i < size; i++) {
        column[i] = (column[2 * i] + column[2 * i + 1]) / 2;
      }
    }
  }

  /** The latest output that was asked for; for a step controller, its pulses since the start. */
  synchronized double asked() {
    return asked;
  }

  /** The latest output, as it is recorded. */
  synchronized double output() {
    return output;
  }

  /** The fit, with a doubt if the motor was slower than its block has been told. */
  synchronized Identification doubt(Identification fit) {
    return pace.doubt(fit);
  }

  synchronized Recording since(double seconds) {
    Recording all =
        new Recording(
            Arrays.copyOf(columns[0], size),
            Arrays.copyOf(columns[1], size),
            Arrays.copyOf(columns[2], size));
    return (closedLoop ? all.withSetpoint(Arrays.copyOf(columns[3], size)) : all)
        .between(seconds, Double.POSITIVE_INFINITY);
  }
}
