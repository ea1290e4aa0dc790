package loopdesk.core.health;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Literals;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.Algorithm;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.PidProfile;
import loopdesk.core.profile.Scales;

/**
 * What a block's settings add to its signals.
 *
 * @param low the output's lower limit; NaN, like the upper one, if it is not known
 * @param valve false if the output switches relays, which cannot stick part of the way
 * @param tuning the parameters, as they are shown
 */
@Internal
public record Setup(
    double low, double high, double deadBand, boolean integral, boolean valve, String tuning) {
  public static final Setup UNKNOWN = new Setup(Double.NaN, Double.NaN, 0, true, true, "");

  public static Setup of(Instance now) {
    ControllerProfile profile = ControllerProfile.find(now.type()).orElse(null);
    if (profile == null || profile.pid().isEmpty()) {
      return UNKNOWN;
    }
    PidProfile pid = profile.pid().get();
    Scales scales = pid.scales().apply(now);
    return new Setup(
        scales.low(),
        scales.high(),
        pid.deadBand().applyAsDouble(now),
        pid.algorithm().read(now, profile.interval().applyAsDouble(now)).hasIntegral(),
        !(profile.actuator() instanceof Actuator.Relays),
        new TreeMap<>(pid.algorithm().terms())
            .entrySet().stream()
                .filter(term -> term.getKey().compareTo(Algorithm.Term.RATE) <= 0)
                .map(Map.Entry::getValue)
                .filter(now::applies)
                .map(term -> term.name() + " " + Literals.show(term.type(), now.get(term)))
                .collect(Collectors.joining(", ")));
  }

  boolean hasLimits() {
    return high > low;
  }
}
