package loopdesk.core.trend;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;

/**
 * Records only round an event. A level fires for as long as it holds, an edge once; the recording
 * runs from {@code pre} before to {@code post} after.
 *
 * @param bit of a whole number to look at, which then counts as 0 or 1; −1 for the value itself
 */
public record Trigger(
    String signal, int bit, Condition condition, double level, Duration pre, Duration post) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(!?)\\s*(.+?)(?:\\s+bit\\s*(\\d{1,2}))?(?:(\\s*[<>]\\s*|\\s+rises\\b\\s*|\\s+falls\\b\\s*)(\\S*))?");

  /** When it fires. */
  public enum Condition {
    ABOVE,
    BELOW,
    RISES,
    FALLS
  }

  public Trigger {
    if (bit < -1 || bit > 31) {
      throw new InputException(Texts.of("trend").get("trigger.bit"));
    }
  }

  /**
   * Such as {@code PV>80}, {@code PV falls 20}, {@code I4.2}, {@code !I4.2} or {@code MW10 bit 3
   * rises}.
   */
  public static Trigger parse(String text, Duration pre, Duration post) {
    Matcher form = FORM.matcher(text.strip());
    if (!form.matches()) {
      throw new InputException(Texts.of("trend").get("trigger.form", Numbers.quote(text)));
    }
    String word =
        Objects.toString(form.group(4), form.group(1).isEmpty() ? ">" : "<")
            .strip()
            .toLowerCase(Locale.ROOT);
    Condition condition = Condition.values()[List.of(">", "<", "rises", "falls").indexOf(word)];
    String level = Objects.toString(form.group(5), "");
    if (form.group(4) != null
        && (!form.group(1).isEmpty() || (level.isEmpty() && word.length() == 1))) {
      throw new InputException(Texts.of("trend").get("trigger.form", Numbers.quote(text)));
    }
    return new Trigger(
        form.group(2),
        form.group(3) == null ? -1 : Integer.parseInt(form.group(3)),
        condition,
        level.isEmpty() ? 0.5 : Numbers.parse(level),
        pre,
        post);
  }

  /** Never in a gap, nor for an edge across one. */
  boolean fires(double before, double now) {
    return switch (condition) {
      case ABOVE -> watched(now) > level;
      case BELOW -> watched(now) < level;
      case RISES -> watched(before) <= level && watched(now) > level;
      case FALLS -> watched(before) >= level && watched(now) < level;
    };
  }

  private double watched(double value) {
    return bit < 0 || Double.isNaN(value) ? value : (double) ((long) value >> bit & 1);
  }
}
