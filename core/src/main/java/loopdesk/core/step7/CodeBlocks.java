package loopdesk.core.step7;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import loopdesk.core.wiring.BlockId;
import loopdesk.core.wiring.Program;

/**
 * Decides whose code may be read. It goes by a block's row in the table alone, and this is the only
 * place that fetches code.
 */
final class CodeBlocks {
  private static final Map<Integer, BlockId.Type> TYPES =
      Map.of(8, BlockId.Type.OB, 12, BlockId.Type.FC, 14, BlockId.Type.FB);

  /** The authors of Siemens's libraries and generators, of whatever version. */
  private static final Pattern SIEMENS =
      Pattern.compile(
          "(SIMATIC|SIEMENS).*|SEA|NUMERIK|ES_(SFC|MAP)|ELEMENTA|(BASIS|CHN|DRIVER|TECHN|ADVLIB)\\d+",
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

  private CodeBlocks() {}

  static Map<BlockId, Program.Block> of(List<DbaseTable.Row> parts) {
    Map<BlockId, Program.Block> blocks = new HashMap<>();
    for (DbaseTable.Row part : parts) {
      BlockId.Type type = TYPES.get(part.number("SUBBLKTYP"));
      if (type != null) {
        blocks.merge(
            new BlockId(type, part.number("BLKNUMBER")),
            block(part),
            (one, twin) -> one instanceof Program.Closed ? one : twin);
      }
    }
    return blocks;
  }

  private static Program.Block block(DbaseTable.Row part) {
    if (SIEMENS.matcher(part.text("USERNAME")).matches()) {
      return Program.Closed.SIEMENS;
    }
    return isProtected(part)
        ? Program.Closed.PROTECTED
        : new Program.Open(() -> part.memo("MC5CODE", "MC5LEN"));
  }

  static boolean isProtected(DbaseTable.Row part) {
    return !part.text("PASSWORD").matches("0*");
  }
}
