package loopdesk.core.process;

import static loopdesk.core.block.BlockDefinition.Family.PROCESS;

import java.util.List;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/** The process models. */
public final class Processes {
  public static final List<BlockDefinition> ALL =
      List.of(
          new BlockDefinition(ProcC.TYPE, PROCESS, ProcC::new),
          new BlockDefinition(ProcS.TYPE, PROCESS, ProcS::new),
          new BlockDefinition(ProcHcp.TYPE, PROCESS, ProcHcp::new),
          new BlockDefinition(ProcHcs.TYPE, PROCESS, ProcHcs::new));

  private Processes() {}

  public static boolean isProcess(BlockType type) {
    return ALL.stream().anyMatch(process -> process.type().equals(type));
  }

  /** The input at which a load disturbs a process. */
  public static Variable load(BlockType process) {
    return process.find("DISV").orElseGet(() -> process.variable("DISV_H"));
  }

  /** A process of another type, with every setting that the two have in common. */
  public static Instance convert(Instance process, BlockType type) {
    Instance converted = type.create();
    process.type().variables().stream()
        .filter(variable -> variable.kind().isSetting())
        .forEach(
            variable ->
                type.find(variable.name())
                    .ifPresent(same -> converted.set(same, process.get(variable))));
    return converted;
  }
}
