package loopdesk.core.loop;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Json;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import org.jspecify.annotations.Nullable;

/**
 * What only the user can tell about a loop.
 *
 * @param range what the process variable's transmitter measures; null if it is not known
 */
@Internal
public record Details(String notes, @Nullable Range range) {
  public static final Details NONE = new Details("", null);
  private static final int LONGEST_NOTES = 100_000;
  private static final Texts TEXT = Texts.of("loop");

  /** In the unit of the process variable. */
  public record Range(double low, double high) {
    public Range {
      if (!(low < high) || Double.isInfinite(high - low)) {
        throw new InputException(TEXT.get("range.bad"));
      }
    }
  }

  public Details {
    if (notes.length() > LONGEST_NOTES) {
      throw new InputException(TEXT.get("notes.long", LONGEST_NOTES));
    }
  }

  /** A setpoint that cannot be measured, and a reading that the transmitter cannot give. */
  List<Finding> findings(Instance values) {
    Range known = range;
    if (known == null) {
      return List.of();
    }
    // A transmitter at rest may read a little beyond its end.
    double slack = (known.high - known.low) / 100;
    return Stream.of(Role.SETPOINT, Role.PROCESS_VALUE)
        .flatMap(
            role ->
                values.type().role(role).stream()
                    .filter(
                        variable ->
                            Math.max(
                                    known.low - values.get(variable),
                                    values.get(variable) - known.high)
                                > (role == Role.SETPOINT ? 0 : slack)))
        .map(
            variable ->
                Finding.warning(
                    variable,
                    TEXT.get(
                        "range.outside",
                        variable.name(),
                        Numbers.show(known.low),
                        Numbers.show(known.high))))
        .toList();
  }

  void write(ObjectNode root) {
    if (!notes.isEmpty()) {
      root.put("notes", notes);
    }
    if (range != null) {
      root.putObject("range").put("low", range.low).put("high", range.high);
    }
  }

  static Details read(JsonNode root) {
    String notes = Json.string(root, "notes");
    if (!root.hasNonNull("range")) {
      return new Details(notes, null);
    }
    JsonNode range = root.path("range");
    Json.allowKeys(range, "low", "high");
    if (!range.path("low").isNumber() || !range.path("high").isNumber()) {
      throw new InputException(TEXT.get("range.bad"));
    }
    return new Details(
        notes, new Range(range.path("low").asDouble(), range.path("high").asDouble()));
  }
}
