package loopdesk.core.survey;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.health.Curves;
import loopdesk.core.health.Exhibits;
import loopdesk.core.health.LoopHealth;
import loopdesk.core.health.Measures;
import loopdesk.core.health.Oscillation;
import loopdesk.core.health.Track;
import loopdesk.core.report.Chart;
import loopdesk.core.report.Figures;

/** A loop's health as figures and charts, the same in the window and in the report. */
@Internal
public final class Displays {
  private static final Texts TEXT = Texts.of("survey");

  private Displays() {}

  public static Figures figures(LoopHealth loop) {
    Measures measures = loop.measures();
    Map<String, String> rows = new LinkedHashMap<>();
    rows.put("recorded", Numbers.showSeconds(measures.seconds()));
    rows.put("manual", Math.round(100 * measures.manual()) + " %");
    rows.put("limited", Math.round(100 * measures.limited()) + " %");
    Oscillation cycle = loop.oscillation();
    if (cycle != null) {
      rows.put("period", Numbers.showSeconds(cycle.period()));
      rows.put("size", show(cycle.size()));
      rows.put("outputSize", show(cycle.outputSize()));
    }
    rows.put("offset", show(measures.offset()));
    rows.put("error", show(measures.error()));
    rows.put("noise", show(measures.noise()));
    rows.put("travel", show(measures.travel()));
    rows.put("reversals", show(measures.reversals()));
    if (!loop.setup().tuning().isEmpty()) {
      rows.put("tuning", loop.setup().tuning());
    }
    return new Figures(
        List.of("", ""),
        rows.entrySet().stream()
            .map(
                row ->
                    new Figures.Line(
                        TEXT.get("figure." + row.getKey()), List.of(row.getValue()), ""))
            .toList());
  }

  private static String show(double value) {
    return Double.isFinite(value) ? Numbers.show(value, 2) : "–";
  }

  /** From the start of the loop's record. */
  public static String show(LoopHealth loop, LoopHealth.Period period) {
    double start = loop.trend().value().start();
    return TEXT.get(
        "stretch",
        Numbers.showSeconds(Math.rint(Math.max(0, period.from() - start))),
        Numbers.showSeconds(Math.rint(period.to() - start)));
  }

  /** The process variable with its setpoint, above the output, in time since {@code origin}. */
  public static List<Chart> trend(String title, Curves curves, double origin) {
    double length = curves.value().end() - origin;
    double unit = length > 4 * 3600 ? 3600 : length > 600 ? 60 : 1;
    String time = TEXT.get("axis.time", unit == 3600 ? "h" : unit == 60 ? "min" : "s");
    BiFunction<Track, Chart.Look, Chart.Line> line =
        (track, look) ->
            new Chart.Line(
                "",
                look,
                IntStream.range(0, track.values().length)
                    .mapToDouble(i -> (track.start() - origin + i * track.step()) / unit)
                    .toArray(),
                track.values());
    return List.of(
        new Chart(
            title,
            time,
            TEXT.get("axis.value"),
            false,
            List.of(
                line.apply(curves.setpoint(), Chart.Look.GUIDE),
                line.apply(curves.value(), Chart.Look.MODEL))),
        new Chart(
            "",
            time,
            TEXT.get("axis.output"),
            false,
            List.of(line.apply(curves.output(), Chart.Look.INPUT))));
  }

  public static List<Chart> whole(LoopHealth loop) {
    return trend(TEXT.get("chart.whole"), loop.trend(), loop.trend().value().start());
  }

  public static List<Chart> detail(LoopHealth loop, Exhibits exhibits) {
    return trend(TEXT.get("chart.detail"), exhibits.detail(), loop.trend().value().start());
  }

  /** A sticking valve draws corners here, and a linear loop an ellipse. */
  public static Chart phase(Exhibits exhibits) {
    Curves detail = exhibits.detail();
    return new Chart(
        "",
        TEXT.get("axis.output"),
        TEXT.get("axis.value"),
        false,
        List.of(
            new Chart.Line(
                "", Chart.Look.MODEL, detail.output().values(), detail.value().values())));
  }

  public static Chart spectrum(Exhibits exhibits) {
    return new Chart(
        "",
        TEXT.get("axis.period"),
        TEXT.get("axis.amplitude"),
        true,
        List.of(new Chart.Line("", Chart.Look.MODEL, exhibits.periods(), exhibits.amplitudes())));
  }
}
