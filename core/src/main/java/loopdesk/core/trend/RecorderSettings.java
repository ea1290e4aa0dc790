package loopdesk.core.trend;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.block.PulseGen;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.ControllerProfile;
import org.jspecify.annotations.Nullable;

/**
 * How a loop is recorded and drawn. It is stored in the loop's file.
 *
 * @param windowMillis the length of the time axis
 * @param overlaid whether all curves share one plot, and not one for each unit
 * @param curves empty for the usual ones
 */
public record RecorderSettings(
    long periodMillis, long windowMillis, boolean overlaid, List<Curve> curves) {
  public static final RecorderSettings USUAL = new RecorderSettings(200, 300_000, false, List.of());
  private static final long AN_HOUR = 3_600_000;

  public RecorderSettings {
    if (periodMillis < 1 || periodMillis > AN_HOUR) {
      throw new InputException(Texts.of("trend").get("badPeriod"));
    }
    if (windowMillis < 100) {
      throw new InputException(Texts.of("trend").get("badWindow"));
    }
    curves = curves == null ? List.of() : List.copyOf(curves);
  }

  /**
   * One curve.
   *
   * @param signal a variable of the loop, or an address
   * @param name what it is called, if not by its signal
   * @param colour such as {@code #0072B2}; empty for the next of the usual ones
   * @param low with {@code high}, its range; both null for an automatic one
   */
  public record Curve(
      String signal, String name, String colour, @Nullable Double low, @Nullable Double high) {
    public Curve {
      name = name == null || name.isBlank() ? signal : name;
      colour = Objects.requireNonNullElse(colour, "");
      if (signal == null
          || !colour.matches("|#\\p{XDigit}{6}")
          || (low == null ? high != null : high == null || low >= high)) {
        throw new InputException(Texts.of("trend").get("badCurve", String.valueOf(name)));
      }
    }

    public static Curve of(String signal) {
      return new Curve(signal, signal, "", null, null);
    }
  }

  public RecorderSettings withCurves(List<Curve> value) {
    return new RecorderSettings(periodMillis, windowMillis, overlaid, value);
  }

  public RecorderSettings withTimes(long period, long window) {
    return new RecorderSettings(period, window, overlaid, curves);
  }

  public RecorderSettings withOverlaid(boolean value) {
    return new RecorderSettings(periodMillis, windowMillis, value, curves);
  }

  /** The variables that show most about a block. */
  public static List<Variable> usualVariables(BlockType type) {
    Stream<Variable> byRole =
        Stream.of(Role.SETPOINT, Role.PROCESS_VALUE, Role.OUTPUT)
            .flatMap(role -> type.role(role).stream());
    List<Variable> usual =
        Stream.concat(byRole, type.isPartial() ? Stream.empty() : pulses(type)).distinct().toList();
    return usual.isEmpty()
        ? type.variables().stream()
            .filter(variable -> variable.kind() == Kind.OUTPUT)
            .limit(4)
            .toList()
        : usual;
  }

  private static Stream<Variable> pulses(BlockType type) {
    if (type.equals(PulseGen.TYPE)) {
      return Stream.of(PulseGen.INV, PulseGen.QPOS_P, PulseGen.QNEG_P);
    }
    Actuator actuator =
        ControllerProfile.find(type)
            .map(ControllerProfile::actuator)
            .orElseGet(Actuator.Continuous::new);
    return actuator instanceof Actuator.Relays relays
        ? Stream.concat(Stream.of(relays.heating()), relays.cooling().apply(type.create()).stream())
        : actuator.motor().stream().flatMap(motor -> Stream.of(motor.opening(), motor.closing()));
  }
}
