package loopdesk.core.process;

import java.util.List;
import loopdesk.core.block.BlockDefinition;

/** The process models. */
public final class Processes {
  public static final List<BlockDefinition> ALL = List.of();

  private Processes() {}
}
