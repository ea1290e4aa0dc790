package loopdesk.core.tuning;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plays an experiment on a true process, with whatever a plant adds to it. */
final class Rig {
  final TrueProcess process;
  final double step;
  final int samples;
  final Random random;

  /** The input in manual, or the setpoint in automatic, as the change from its start. */
  IntToDoubleFunction command = i -> 0;

  IntToDoubleFunction load = i -> 0;
  IntToDoubleFunction upset = i -> 0;
  DoubleUnaryOperator valve = u -> u;
  @Nullable Pid controller;
  double noise;
  double limit = Double.POSITIVE_INFINITY;

  Rig(TrueProcess process, double step, int samples, Random random) {
    this.process = process;
    this.step = step;
    this.samples = samples;
    this.random = random;
  }

  /** Each level in turn for an equal share of the time, after a lead-in. */
  IntToDoubleFunction stairs(double leadIn, double... levels) {
    int first = (int) (leadIn * samples);
    return i ->
        i < first ? 0 : levels[(int) ((long) (i - first) * levels.length / (samples - first))];
  }

  /** Noise of this deviation that forgets over so many samples. */
  IntToDoubleFunction coloured(double deviation, double memory) {
    double keep = Math.exp(-1 / memory);
    double[] values = new double[samples];
    values[0] = deviation * random.nextGaussian();
    for (int i = 1; i < samples; i++) {
      values[i] =
          keep * values[i - 1] + deviation * Math.sqrt(1 - keep * keep) * random.nextGaussian();
    }
    return i -> values[i];
  }

  /** A random walk that has this deviation by the end. */
  IntToDoubleFunction walk(double deviation) {
    double[] values = new double[samples];
    for (int i = 1; i < samples; i++) {
      values[i] = values[i - 1] + deviation / Math.sqrt(samples) * random.nextGaussian();
    }
    return i -> values[i];
  }

  IntToDoubleFunction sine(double amplitude, double periods) {
    double phase = random.nextDouble(2 * Math.PI);
    return i -> amplitude * Math.sin(phase + 2 * Math.PI * periods * i / samples);
  }

  /**
   * A valve that follows once the input has crossed its play; {@code slip} of that it catches up.
   */
  static DoubleUnaryOperator sticky(double play, double slip, double seat) {
    double[] position = {(0.5 - seat) * play};
    double start = position[0];
    return u -> {
      if (Math.abs(u - position[0]) > play / 2) {
        position[0] = u - Math.signum(u - position[0]) * play / 2 * (1 - slip);
      }
      return position[0] - start;
    };
  }

  /** The input starts at 40, and the output at 60. */
  Recording play() {
    DoubleUnaryOperator plant = process.start(step);
    double[] u = new double[samples];
    double[] y = new double[samples];
    double[] setpoint = new double[controller == null ? 0 : samples];
    double value = 0;
    double integral = 0;
    for (int i = 0; i < samples; i++) {
      y[i] = value + upset.applyAsDouble(i) + noise * random.nextGaussian();
      u[i] = command.applyAsDouble(i);
      if (controller != null) {
        setpoint[i] = 60 + u[i];
        double error = u[i] - y[i];
        double wanted = controller.gain() * (error + integral + error * step / controller.ti());
        integral += Math.abs(wanted) < limit ? error * step / controller.ti() : 0;
        u[i] = Math.max(-limit, Math.min(limit, wanted));
      }
      value = plant.applyAsDouble(valve.applyAsDouble(u[i]) + load.applyAsDouble(i));
    }
    return new Recording(IntStream.range(0, samples).mapToDouble(i -> i * step).toArray(), u, y)
        .converted(input -> written(40 + input), output -> written(60 + output))
        .withSetpoint(setpoint);
  }

  /** As an export has it. */
  static double written(double value) {
    return Math.rint(value * 1e4) / 1e4;
  }
}
