package loopdesk.core.write;

import java.util.List;
import java.util.Optional;
import loopdesk.core.base.Internal;
import loopdesk.core.plc.WriteResult;

/**
 * What a plan has come to.
 *
 * @param results one for each change that was planned
 * @param detours those of the other writes, on a route through manual
 * @param aftermath of a route or a restore point
 */
@Internal
public record Written(
    List<WriteResult> results, List<WriteResult> detours, Optional<Aftermath> aftermath) {
  /** Whether all that was planned is in force, and the loop is in the mode that it should be in. */
  public boolean isComplete() {
    return results.stream().allMatch(WriteResult::confirmed)
        && aftermath.filter(Aftermath::needsAttention).isEmpty();
  }

  /** What became of a route that did not simply reach its end, in the user's words. */
  public Optional<String> remark() {
    return aftermath
        .filter(each -> each.state() != Aftermath.State.RESTORED || !isComplete())
        .map(Aftermath::message);
  }
}
