package loopdesk.core.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import loopdesk.core.base.Numbers;

/** The test batch of Åström and Hägglund (2004), built from the formulas of its nine families. */
public final class Batch {
  /** The batch has no unit of time. Ours makes its shortest lags long enough for a PLC's TIME. */
  private static final double SECONDS = 100;

  private Batch() {}

  public static List<TrueProcess> processes() {
    List<TrueProcess> all = new ArrayList<>();
    double[] delays = {0.01, 0.02, 0.05, 0.1, 0.3, 0.5, 0.7, 0.9, 1};
    for (double t :
        new double[] {
          0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.3, 1.5, 2, 4, 6, 8, 10, 20, 50, 100, 200, 500,
          1000
        }) {
      all.add(TrueProcess.lags(name("P1 T", t), 1, 1, t));
    }
    for (double t :
        new double[] {
          0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.3, 1.5, 2, 4, 6, 8, 10, 20, 50, 100, 200,
          500
        }) {
      all.add(TrueProcess.lags(name("P2 T", t), 1, 1, t, t));
    }
    for (double t : new double[] {0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 2, 5, 10}) {
      all.add(TrueProcess.lags(name("P3 T", t), 1, 0, 1, t, t));
    }
    for (int n = 3; n <= 8; n++) {
      all.add(
          TrueProcess.lags(
              name("P4 n", n), 1, 0, DoubleStream.generate(() -> 1).limit(n).toArray()));
    }
    for (int i = 1; i <= 9; i++) {
      double a = i / 10.0;
      all.add(TrueProcess.lags(name("P5 a", a), 1, 0, 1, a, a * a, a * a * a));
    }
    for (double l : delays) {
      all.add(TrueProcess.lags(name("P6 L1", l), 1, l, 1 - l).over(0, 1));
    }
    for (int t : new int[] {1, 2, 5, 10}) {
      for (double l : delays) {
        all.add(TrueProcess.lags(name("P7 T=" + t + " L1", l), t, l, t, 1 - l));
      }
    }
    for (int i = 1; i <= 11; i++) {
      all.add(
          new TrueProcess(
              name("P8 a", i / 10.0), List.of(1.0, -i / 10.0), List.of(1.0, 3.0, 3.0, 1.0), 0));
    }
    for (int i = 1; i <= 10; i++) {
      double t = i / 10.0;
      all.add(TrueProcess.lags(name("P9 T", t), 1, 0, 1).over(1, 1.4 * t, t * t));
    }
    return all;
  }

  private static String name(String family, double value) {
    return family + "=" + Numbers.exact(value);
  }

  /** One process with its step test, its cycle, and AMIGO's controller from the exact response. */
  public record Trial(TrueProcess process, Recording test, double cycle, Pid amigo) {
    public static Trial of(TrueProcess unscaled, int samples, long seed) {
      TrueProcess process = unscaled.slower(SECONDS);
      double seconds =
          process.integrating()
              ? 10 * process.totalTime()
              : (process.deadTime()
                      + 6 * (process.totalTime() - process.deadTime())
                      + process.deadTime() / 2)
                  / 0.9;
      Pid amigo = amigoOf(process);
      // A twentieth of the apparent dead time, which is about twice AMIGO's TD.
      double cycle =
          Math.max(
              0.001, Math.rint(Math.max(amigo.td() / 10, process.deadTime() / 50) * 1000) / 1000);
      return new Trial(process, process.stepTest(seconds, samples, 0.01, seed), cycle, amigo);
    }

    /** Judges a controller on the true process. */
    public Verdict judge(Pid pid) {
      double iae = process.loadIae(pid, cycle);
      if (Double.isInfinite(iae)) {
        return new Verdict(process.name(), iae, iae, iae, iae);
      }
      double ms = process.ms(pid, cycle);
      Pid rival = amigoAt(ms);
      return new Verdict(
          process.name(),
          ms,
          iae / process.loadIae(rival, cycle),
          noiseGain(pid),
          noiseGain(rival));
    }

    private double noiseGain(Pid pid) {
      return pid.noiseGain(cycle);
    }

    /**
     * AMIGO with its gain scaled to this Ms, or to the lowest Ms that it can reach if that is
     * higher.
     */
    private Pid amigoAt(double ms) {
      DoubleFunction<Pid> scaled = factor -> amigo.withGain(amigo.gain() * factor);
      double factor = 1;
      double peak = process.ms(amigo, cycle);
      while (peak < ms && factor < 100) {
        factor *= 1.1;
        peak = process.ms(scaled.apply(factor), cycle);
      }
      for (double step = 1.1; step > 1.001; ) {
        double lower = process.ms(scaled.apply(factor / step), cycle);
        if (lower >= ms && lower < peak) {
          factor /= step;
          peak = lower;
        } else {
          step = Math.sqrt(step);
        }
      }
      return scaled.apply(factor);
    }
  }

  /**
   * The true Ms, infinite if unstable, and the load IAE over AMIGO's at the same Ms, with the noise
   * gains of both.
   */
  public record Verdict(
      String name, double ms, double ratio, double noiseGain, double amigoNoiseGain) {}

  private static Pid amigoOf(TrueProcess process) {
    if (process.integrating()) {
      double l = process.totalTime();
      return Pid.of(0.45 / (process.gain() * l), 8 * l, l / 2, l / 10);
    }
    double step = process.totalTime() / 50_000;
    DoubleUnaryOperator response = process.start(step);
    double steepest = 0;
    double l = 0;
    double time = 0;
    for (double y = 0; y < 0.632 * process.gain(); time += step) {
      double next = response.applyAsDouble(1);
      if (next - y > steepest) {
        steepest = next - y;
        l = time - y * step / steepest;
      }
      y = next;
    }
    double t = time - l;
    double td = 0.5 * l * t / (0.3 * l + t);
    return Pid.of(
        (0.2 + 0.45 * t / l) / process.gain(), l * (0.4 * l + 0.8 * t) / (l + 0.1 * t), td, td / 5);
  }
}
