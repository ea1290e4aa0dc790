package loopdesk.core.report;

import java.util.List;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;

/** The parts of a report that other reports share. */
@Internal
public final class Html {
  private static final int HALF_WIDTH = 360;

  private Html() {}

  /** A whole file, with the heading above the body. */
  public static String page(String heading, String body) {
    return "<!DOCTYPE html>\n<html lang=\""
        + Texts.language().getLanguage()
        + "\">\n<head>\n<meta charset=\"utf-8\">\n"
        + tag("title", heading)
        + "<style>\n"
        + Report.STYLE
        + "</style>\n</head>\n<body>\n"
        + tag("h1", heading)
        + body
        + "</body>\n</html>\n";
  }

  /** An element with this text, which stays text. */
  public static String tag(String name, String text) {
    return Report.tag(name, text);
  }

  public static String table(Figures figures) {
    return Report.table(figures);
  }

  /** Two charts, one above the other, that share their x axis. */
  public static String figure(List<Chart> pair) {
    return Report.figure(pair);
  }

  public static String sideBySide(Chart left, Chart right) {
    return "<figure style=\"display:grid;grid-template-columns:1fr 1fr\">\n"
        + Svg.of(left, HALF_WIDTH, 220)
        + Svg.of(right, HALF_WIDTH, 220)
        + "</figure>\n";
  }
}
