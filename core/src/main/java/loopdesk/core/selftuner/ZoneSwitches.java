package loopdesk.core.selftuner;

import java.util.Optional;
import loopdesk.core.base.Internal;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Variable;

/** The switches of C_ADMIN, which act on all zones of a machine together. */
@Internal
public record ZoneSwitches(
    Variable heatOff, Variable lowSetpoint, Variable firstTuning, Variable tuning, Variable tuned) {
  /** Empty for any other type. */
  public static Optional<ZoneSwitches> of(BlockType type) {
    return Optional.of(CAdmin.SWITCHES).filter(any -> type.equals(CAdmin.TYPE));
  }
}
