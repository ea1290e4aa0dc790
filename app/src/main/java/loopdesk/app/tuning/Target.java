package loopdesk.app.tuning;

import java.time.Duration;
import loopdesk.app.session.LoopSession;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.selftuner.Tuner;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;

/**
 * What a proposal is for.
 *
 * @param loop null for a new instance of the block
 * @param instance with the values that it had when it was chosen
 */
public record Target(@Nullable LoopSession loop, Instance instance) {

  public static Target of(LoopSession loop) {
    return new Target(loop, loop.actual().copy());
  }

  static Target fresh(BlockType type, Duration cycle) {
    if (cycle.toMillis() < 1) {
      throw new InputException(Texts.of("tune").get("cycle.missing"));
    }
    return new Target(
        null, TunedBlock.of(type.create()).withCycle(cycle.toMillis() / 1000.0).controller());
  }

  /** A self-tuner writes its controller's parameters at every call, so ours would not stay. */
  public static boolean suits(LoopSession loop) {
    return Tuner.in(loop.type()).isEmpty() && TunedBlock.find(loop.actual()).isPresent();
  }

  TunedBlock block() {
    return TunedBlock.of(instance);
  }
}
