package loopdesk.core.plc;

import java.util.Map;
import loopdesk.core.base.Internal;
import loopdesk.core.db.BlockType;

/**
 * What a CPU itself says that a DB holds. Nothing here is guessed from values.
 *
 * @param instances the known blocks by their byte offset; a type with parts may appear as its parts
 * @param complete whether the DB certainly holds no other known block: its interface was read, or
 *     it bears the stamp of a library block
 */
@Internal
public record DbContents(Map<Integer, BlockType> instances, boolean complete) {
  /** For a CPU that does not tell. */
  public static final DbContents UNKNOWN = new DbContents(Map.of(), false);

  public DbContents {
    instances = Map.copyOf(instances);
  }
}
