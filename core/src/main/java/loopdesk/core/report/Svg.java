package loopdesk.core.report;

import java.util.List;
import java.util.Locale;
import loopdesk.core.base.Numbers;

/** Draws a chart as SVG. Its looks are the report's style classes. */
final class Svg {
  private static final int LEFT = 58;
  private static final int RIGHT = 14;

  private final StringBuilder svg = new StringBuilder();
  private final Chart chart;
  private final int width;
  private final int top;
  private final int bottom;
  private final Scale x;
  private final Scale y;

  private Svg(Chart chart, int width, int height) {
    this.chart = chart;
    this.width = width;
    top = chart.title().isEmpty() ? 6 : 26;
    bottom = height - (chart.title().isEmpty() ? 34 : 18);
    x = Scale.of(chart.extent(Chart.Line::x), 0, chart.logarithmic());
    y = Scale.of(chart.extent(Chart.Line::y), 0.06, false);
  }

  /**
   * A chart with a title is the upper one of a pair; the lower one names the axis that they share.
   */
  static String of(Chart chart, int width, int height) {
    Svg drawing = new Svg(chart, width, height);
    drawing.add(
        "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">",
        width, height, Report.escape((chart.title() + " " + chart.yLabel()).strip()));
    drawing.axes();
    chart.lines().forEach(drawing::line);
    drawing.legend();
    return drawing.svg.append("</svg>\n").toString();
  }

  private void axes() {
    for (double tick : x.ticks(width / 90)) {
      add(
          "<path class=\"grid\" d=\"M%.1f %dV%d\"/><text x=\"%1$.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>",
          across(tick), top, bottom, bottom + 13, Numbers.show(tick, 6));
    }
    for (double tick : y.ticks(Math.max(3, (bottom - top) / 30))) {
      add(
          "<path class=\"grid\" d=\"M%d %.1fH%d\"/><text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>",
          LEFT, down(tick), width - RIGHT, LEFT - 4, down(tick) + 3.5, Numbers.show(tick, 6));
    }
    add(
        "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/>",
        LEFT, top, width - LEFT - RIGHT, bottom - top);
    add(
        "<text transform=\"translate(11 %d) rotate(-90)\" text-anchor=\"middle\">%s</text>",
        (top + bottom) / 2, Report.escape(chart.yLabel()));
    if (chart.title().isEmpty()) {
      add(
          "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%s</text>",
          (LEFT + width - RIGHT) / 2, bottom + 28, Report.escape(chart.xLabel()));
    } else {
      add("<text class=\"title\" x=\"%d\" y=\"17\">%s</text>", LEFT, Report.escape(chart.title()));
    }
  }

  private void line(Chart.Line line) {
    add("<path class=\"line %s\" d=\"", style(line));
    boolean drawing = false;
    for (int i = 0; i < line.x().length; i++) {
      boolean known = Double.isFinite(line.x()[i]) && Double.isFinite(line.y()[i]);
      if (known) {
        add("%s%.1f %.1f", drawing ? "L" : "M", across(line.x()[i]), down(line.y()[i]));
      }
      drawing = known;
    }
    svg.append("\"/>");
  }

  private void legend() {
    List<Chart.Line> named = chart.lines().stream().filter(line -> !line.name().isEmpty()).toList();
    for (int i = 0; i < named.size(); i++) {
      int left = width - RIGHT - 96 * (named.size() - i);
      add(
          "<path class=\"line %s\" d=\"M%d 13h22\"/><text x=\"%d\" y=\"17\">%s</text>",
          style(named.get(i)), left, left + 26, Report.escape(named.get(i).name()));
    }
  }

  private static String style(Chart.Line line) {
    return line.look().name().toLowerCase(Locale.ROOT);
  }

  private double across(double value) {
    return LEFT + (width - LEFT - RIGHT) * x.share(value);
  }

  private double down(double value) {
    return bottom - (bottom - top) * y.share(value);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private void add(String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments));
  }
}
