package loopdesk.app.plant;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import loopdesk.app.session.LoopSession;
import loopdesk.core.health.Cause;
import loopdesk.core.health.LoopHealth;

/** A loop's health, for as long as what its survey found still holds. */
final class Standing {
  /** Those that new parameters can mend. */
  private static final Set<Cause> OF_TUNING =
      EnumSet.of(Cause.TIGHT_TUNING, Cause.TOO_MUCH_INTEGRAL, Cause.OFFSET, Cause.SLUGGISH);

  private Standing() {}

  /** Empty if it has not been surveyed since it was last tuned. */
  static Optional<LoopHealth> health(LoopSession loop) {
    return Optional.ofNullable(loop.ties().health().get());
  }

  static Optional<String> inWords(LoopSession loop) {
    return health(loop).map(LoopHealth::verdict);
  }

  static boolean isFaulty(LoopSession loop) {
    return health(loop).filter(LoopHealth::isFaulty).isPresent();
  }

  static boolean needsTuning(LoopSession loop) {
    return health(loop)
        .flatMap(LoopHealth::gravest)
        .filter(fault -> OF_TUNING.contains(fault.cause()))
        .isPresent();
  }
}
