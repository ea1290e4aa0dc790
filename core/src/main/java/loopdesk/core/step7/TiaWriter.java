package loopdesk.core.step7;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Change;
import loopdesk.core.loop.Loop;

/** Writes an instance as a {@code .db} source of TIA Portal. */
@Internal
public final class TiaWriter {
  private TiaWriter() {}

  /** Only the settings that differ from their initial values, so that it suits any version. */
  public static byte[] source(Loop loop) {
    if (loop.isMultiInstance()) {
      return StlWriter.source(loop);
    }
    String name =
        (loop.names().db().isEmpty() ? loop.name() : loop.names().db())
            .replaceAll("[\"\\p{Cc}\\p{Zl}\\p{Zp}]", "_");
    List<String> lines =
        new ArrayList<>(
            List.of(
                "\uFEFFDATA_BLOCK \"" + (name.isBlank() ? loop.type() + "_DB" : name) + '"',
                "{InstructionName := '" + loop.type() + "';",
                " S7_Optimized_Access := '"
                    + (loop.type().hasAddresses() && !loop.names().unplaced() ? "FALSE" : "TRUE")
                    + "' }",
                loop.type().name(),
                "",
                "BEGIN"));
    for (Change change :
        Change.between(
            loop.type().create(), loop.instance(), variable -> variable.kind().isSetting())) {
      lines.add(
          "   "
              + change.variable()
              + " := "
              + StlLiterals.format(change.variable().type(), change.to())
              + ";");
    }
    lines.add("END_DATA_BLOCK\r\n");
    return String.join("\r\n", lines).getBytes(StandardCharsets.UTF_8);
  }
}
