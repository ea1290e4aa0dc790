package loopdesk.app.tuning;

import java.util.List;
import loopdesk.app.session.LoopSession;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;

/**
 * A proposal that has been put on a loop.
 *
 * @param old the loop's values just before
 * @param changes those that took effect
 */
record Applied(LoopSession loop, ProposalModel.Result result, Instance old, List<Change> changes) {
  boolean isOf(ProposalModel.Result other) {
    return result.values().equals(other.values());
  }

  /** The loop's values just after. */
  Instance now() {
    Instance now = old.copy();
    Change.targets(changes).forEach(now::set);
    return now;
  }

  /** Through the usual confirmation; {@code done} runs if something was taken back. */
  void revert(Runnable done) {
    loop.revert(
        Texts.of("tune").get("revert.title"),
        changes,
        undone -> {
          if (!undone.isEmpty()) {
            Checks.of(loop).giveUp();
            done.run();
          }
        });
  }
}
