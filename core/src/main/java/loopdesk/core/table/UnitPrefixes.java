package loopdesk.core.table;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Converts between multiples of one unit, for displays that go from W to kW as the value grows. */
final class UnitPrefixes {
  private static final Pattern UNIT =
      Pattern.compile("([GMkKhcmuµμ]?)((?:Wh?|VA?|A|var|Pa|bar|Hz|g|Nm?|J|Ω|[lL]|m)(?:/\\p{L}+)?)");
  private static final Map<String, Double> FACTORS =
      Map.of("", 1.0, "G", 1e9, "M", 1e6, "k", 1e3, "K", 1e3, "h", 1e2, "c", 1e-2, "m", 1e-3);

  private UnitPrefixes() {}

  /** What a value in one unit is multiplied by to be in the other; NaN if they are not akin. */
  static double factor(String from, String to) {
    Matcher own = UNIT.matcher(from);
    Matcher other = UNIT.matcher(to);
    return own.matches() && other.matches() && own.group(2).equals(other.group(2))
        ? FACTORS.getOrDefault(own.group(1), 1e-6) / FACTORS.getOrDefault(other.group(1), 1e-6)
        : Double.NaN;
  }
}
