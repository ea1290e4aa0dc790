package loopdesk.app.plant;

import java.util.Optional;
import loopdesk.app.session.LoopSession;
import loopdesk.app.tuning.Checks;
import loopdesk.core.base.Texts;
import loopdesk.core.health.LoopHealth;

/** A loop's health, as far as it is known. */
final class Standing {
  private Standing() {}

  static Optional<LoopHealth> health(LoopSession loop) {
    return Optional.ofNullable(loop.ties().health().get());
  }

  /** What its survey has found, or else how far its check has come. */
  static Optional<String> inWords(LoopSession loop) {
    Checks.Stage stage = Checks.stage(loop).getValue();
    return health(loop)
        .map(LoopHealth::verdict)
        .or(
            () ->
                Optional.of(
                        Texts.of("plant")
                            .get(stage == Checks.Stage.WAITING ? "checking" : "checked"))
                    .filter(any -> stage != Checks.Stage.NONE));
  }

  static boolean isFaulty(LoopSession loop) {
    return health(loop).filter(LoopHealth::isFaulty).isPresent();
  }

  static boolean needsTuning(LoopSession loop) {
    return health(loop).filter(LoopHealth::needsTuning).isPresent();
  }
}
