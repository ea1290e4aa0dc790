package loopdesk.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import loopdesk.core.base.Texts;
import loopdesk.core.tuning.Comparison;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.Response;
import loopdesk.core.tuning.Steps;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The charts of a tuning. Each comes as a pair with the same horizontal axis, one above the other.
 */
public final class Charts {
  private static final Texts TEXT = Texts.of("report");
  private static final int FREQUENCIES = 400;

  /** A line is broken where so many usual intervals have no sample. */
  private static final int SILENCE = 20;

  private Charts() {}

  /** The recording in seconds, with the model laid over it if there is one. */
  public static List<Chart> ofFit(
      Recording recording, @Nullable Identification fit, String inputName, String outputName) {
    double[] time = recording.time();
    double silence = SILENCE * recording.step();
    List<Chart.Line> lines =
        new ArrayList<>(
            List.of(
                recorded(
                    TEXT.get("measured"), Chart.Look.MEASURED, time, recording.output(), silence)));
    if (recording.setpoint().length > 0) {
      lines.add(
          recorded(TEXT.get("setpoint"), Chart.Look.GUIDE, time, recording.setpoint(), silence)
              .held());
    }
    if (fit != null) {
      lines.add(
          Chart.Line.reduced(
              TEXT.get("model"),
              Chart.Look.MODEL,
              fit.simulated().time(),
              fit.simulated().output()));
    }
    String axis = timeAxis(1);
    return List.of(
        new Chart(TEXT.get("fit"), axis, outputName, false, lines),
        new Chart(
            "",
            axis,
            inputName,
            false,
            List.of(recorded("", Chart.Look.INPUT, time, recording.input(), silence).held())));
  }

  private static Chart.Line recorded(
      String name, Chart.Look look, double[] time, double[] values, double silence) {
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    for (int i = 0; i < time.length; i++) {
      if (i > 0 && time[i] - time[i - 1] > silence) {
        x.add(time[i - 1]);
        y.add(Double.NaN);
      }
      x.add(time[i]);
      y.add(values[i]);
    }
    return Chart.Line.reduced(name, look, x.build().toArray(), y.build().toArray());
  }

  public static List<Chart> ofSetpointStep(Comparison comparison, Units units) {
    Steps steps = comparison.steps();
    return ofStep(
        comparison,
        Comparison.Side::setpoint,
        TEXT.get("setpointStep", Units.show(steps.setpoint(), units.output())),
        steps.setpoint(),
        units);
  }

  public static List<Chart> ofLoadStep(Comparison comparison, Units units) {
    return ofStep(
        comparison,
        Comparison.Side::load,
        TEXT.get("loadStep", Units.show(comparison.steps().load(), units.input())),
        0,
        units);
  }

  private static List<Chart> ofStep(
      Comparison comparison,
      Function<Comparison.Side, Response> which,
      String title,
      double step,
      Units units) {
    double[] times = which.apply(comparison.proposed()).curves().time();
    double own = which.apply(comparison.proposed()).settling();
    double slowest =
        comparison.sides().stream()
            .mapToDouble(side -> which.apply(side).settling())
            .max()
            .orElseThrow();
    double shown =
        own > 0 ? Math.max(1.6 * own, Math.min(1.15 * slowest, 6 * own)) : Double.POSITIVE_INFINITY;
    double end =
        Math.min(times[times.length - 1], Math.max(shown, times[Math.min(20, times.length - 1)]));
    double unit = timeUnit(end);
    double rest = comparison.steps().point().output();
    List<Chart.Line> values =
        new ArrayList<>(
            List.of(
                new Chart.Line(
                    "",
                    Chart.Look.GUIDE,
                    new double[] {0, end / unit},
                    new double[] {rest + step, rest + step})));
    List<Chart.Line> outputs = new ArrayList<>();
    for (Comparison.Side side : comparison.sides()) {
      Recording curves = which.apply(side).curves().between(0, end);
      values.add(
          Chart.Line.reduced(
                  name(comparison, side), look(comparison, side), curves.time(), curves.output())
              .inUnitsOf(unit));
      outputs.add(
          Chart.Line.reduced("", look(comparison, side), curves.time(), curves.input())
              .held()
              .inUnitsOf(unit));
    }
    String time = timeAxis(unit);
    return List.of(
        new Chart(title, time, axis("processValue", units.output()), false, values),
        new Chart("", time, axis("output", units.input()), false, outputs));
  }

  /** The Bode plot of the open loop. */
  public static List<Chart> ofBode(Comparison comparison) {
    ProcessModel model = comparison.goal().seen(comparison.model());
    double cycle = comparison.goal().cycle();
    DoubleSummaryStatistics crossovers =
        comparison.sides().stream()
            .mapToDouble(side -> side.design().analysis().crossover())
            .filter(omega -> omega > 0)
            .summaryStatistics();
    double usual = 1 / (model.lag1() + model.deadTime() + cycle);
    double high =
        Math.min(
            0.98 * Math.PI / cycle,
            Math.min(50 * Math.max(usual, crossovers.getMax()), 12 / model.deadTime()));
    double low =
        Math.max(
            high / 1e6,
            Math.min(high / 100, (crossovers.getCount() > 0 ? crossovers.getMin() : usual) / 20));
    double[] omega =
        IntStream.range(0, FREQUENCIES)
            .mapToDouble(i -> low * Math.pow(high / low, i / (FREQUENCIES - 1.0)))
            .toArray();
    List<Chart.Line> gains =
        new ArrayList<>(
            List.of(
                new Chart.Line(
                    "", Chart.Look.GUIDE, new double[] {low, high}, new double[] {0, 0})));
    List<Chart.Line> phases =
        new ArrayList<>(
            List.of(
                new Chart.Line(
                    "", Chart.Look.GUIDE, new double[] {low, high}, new double[] {-180, -180})));
    for (Comparison.Side side : comparison.sides()) {
      List<Complex> loop =
          Arrays.stream(omega)
              .mapToObj(
                  w -> model.sampled(w, cycle).multiply(side.design().pid().sampled(w, cycle)))
              .toList();
      gains.add(
          new Chart.Line(
              name(comparison, side),
              look(comparison, side),
              omega,
              loop.stream()
                  .mapToDouble(
                      value -> value.norm() > 0 ? 20 * Math.log10(value.norm()) : Double.NaN)
                  .toArray()));
      phases.add(new Chart.Line("", look(comparison, side), omega, phase(loop)));
    }
    return List.of(
        new Chart(TEXT.get("bode"), TEXT.get("frequency"), TEXT.get("magnitude"), true, gains),
        new Chart("", TEXT.get("frequency"), TEXT.get("phase"), true, phases));
  }

  /** In degrees, without jumps, and left off after a full turn. */
  private static double[] phase(List<Complex> loop) {
    double[] phase = new double[loop.size()];
    double before = -135;
    for (int i = 0; i < phase.length; i++) {
      before += Math.IEEEremainder(Math.toDegrees(loop.get(i).getArgument()) - before, 360);
      phase[i] = before < -360 ? Double.NaN : before;
    }
    return phase;
  }

  /** The seconds in the unit that suits a time axis of this length. */
  static double timeUnit(double seconds) {
    return seconds > 18_000 ? 3600 : seconds > 900 ? 60 : 1;
  }

  static String timeAxis(double unit) {
    return TEXT.get("time", unit == 1 ? "s" : unit == 60 ? "min" : "h");
  }

  static String axis(String key, String unit) {
    return TEXT.get(key) + (unit.isEmpty() ? "" : " [" + unit + "]");
  }

  private static Chart.Look look(Comparison comparison, Comparison.Side side) {
    return side.equals(comparison.proposed()) ? Chart.Look.PROPOSED : Chart.Look.PRESENT;
  }

  private static String name(Comparison comparison, Comparison.Side side) {
    return TEXT.get(side.equals(comparison.proposed()) ? "proposed" : "present");
  }
}
