package loopdesk.core.tableonly;

import java.util.List;
import java.util.stream.Stream;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.catalog.Catalog;

/**
 * PID_CP, PID_ES and TCONT_CP.
 *
 * @deprecated they are simulated now; ask the catalog
 */
@Deprecated
public final class TableOnlyBlocks {
  public static final List<BlockDefinition> ALL =
      Stream.of("PID_CP", "PID_ES", "TCONT_CP")
          .map(name -> Catalog.of(Catalog.type(name)))
          .toList();

  private TableOnlyBlocks() {}
}
