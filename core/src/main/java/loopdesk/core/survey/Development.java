package loopdesk.core.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.health.Cause;
import loopdesk.core.health.LoopHealth;

/**
 * How a loop has fared since an earlier survey.
 *
 * @param detail what was found then, and what has changed
 */
@Internal
public record Development(Course course, String detail) {
  private static final Texts TEXT = Texts.of("survey");

  /** The error differs by less than this factor from one ordinary hour to the next. */
  private static final double MARKED = 1.5;

  /** The worst first. */
  public enum Course {
    WORSE,
    NEW,
    UNKNOWN,
    SAME,
    BETTER;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    public String label() {
      return TEXT.get("course." + key());
    }
  }

  /** Loops are matched by name. */
  public static Development of(LoopHealth now, Survey earlier) {
    return earlier
        .find(now.name())
        .map(then -> between(then, now))
        .orElse(new Development(Course.NEW, ""));
  }

  private static Development between(LoopHealth then, LoopHealth now) {
    List<String> parts = new ArrayList<>(List.of(TEXT.get("was", then.verdict())));
    double ratio = now.measures().error() / then.measures().error();
    if (Double.isFinite(ratio)) {
      parts.add(
          TEXT.get(
              "was.error",
              Numbers.show(then.measures().error(), 2),
              Numbers.show(now.measures().error(), 2)));
    }
    String before = then.setup().tuning();
    if (!before.isEmpty()
        && !now.setup().tuning().isEmpty()
        && !before.equals(now.setup().tuning())) {
      parts.add(TEXT.get("was.tuning", before, now.setup().tuning()));
    }
    Course course =
        then.has(Cause.TOO_LITTLE_DATA) || now.has(Cause.TOO_LITTLE_DATA)
            ? Course.UNKNOWN
            : then.isFaulty() != now.isFaulty()
                ? (now.isFaulty() ? Course.WORSE : Course.BETTER)
                : !now.isFaulty()
                    ? Course.SAME
                    : ratio > MARKED
                        ? Course.WORSE
                        : ratio < 1 / MARKED ? Course.BETTER : Course.SAME;
    return new Development(course, String.join(" ", parts));
  }

  /** The loops that only the earlier survey has. */
  public static List<String> missing(Survey now, Survey earlier) {
    return earlier.loops().stream()
        .map(LoopHealth::name)
        .filter(name -> now.find(name).isEmpty())
        .toList();
  }

  public String describe() {
    return (course.label() + ". " + detail).strip();
  }
}
