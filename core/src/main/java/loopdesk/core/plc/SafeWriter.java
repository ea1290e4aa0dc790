package loopdesk.core.plc;

import java.util.List;
import loopdesk.core.base.Internal;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.RestorePoints;
import loopdesk.core.write.WritePlan;

/**
 * Writes changes to an instance.
 *
 * @deprecated a front to {@link WritePlan}, which can also tell beforehand what a write will do
 */
@Deprecated
public final class SafeWriter {
  private final Journal journal;

  public SafeWriter(Journal journal) {
    this.journal = journal;
  }

  @Internal
  public Journal journal() {
    return journal;
  }

  /**
   * Writes changes to one instance, and gives a result for each in the order sent. After the first
   * that fails, the rest are not sent. Blocks.
   *
   * @throws PlcException if nothing was sent: locked, unreadable, too short, or not that block
   */
  public List<WriteResult> write(Plc plc, BlockType type, Location location, List<Change> changes) {
    PlanWriter.requireUnlocked(plc);
    return new PlanWriter(journal, RestorePoints.NONE)
        .run(WritePlan.of(new LoopPort(plc, type, location), Change.targets(changes)))
        .results();
  }
}
