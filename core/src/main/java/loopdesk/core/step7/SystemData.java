package loopdesk.core.step7;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import loopdesk.core.base.InputException;

/** Reads the intervals of the cyclic interrupt OBs from a program's system data blocks. */
final class SystemData {
  private static final int LENGTH_AT = 12;
  private static final int DATA_AT = 78;
  private static final int CYCLIC_INTERRUPTS = 0x0D;
  private static final int BYTES_PER_OB = 6;
  private static final int FIRST_OB = 30;
  private static final int LAST_OB = 38;

  /** The one that was configured, and else the one with the CPU's defaults. */
  private static final List<Integer> SDBS = List.of(0, 2);

  private SystemData() {}

  /** In ms by OB number. Empty where the project does not tell, which is common. */
  static Map<Integer, Integer> intervals(Project.Folder program) {
    Pattern links = Pattern.compile(Pattern.quote(program.root()) + "sdb/\\w{8}/link/\\w+\\.dbf");
    try {
      for (String link : program.files().paths()) {
        if (links.matcher(link).matches()
            && table(program, link).stream().anyMatch(r -> r.number("TOI") == program.number())) {
          return intervals(program, link);
        }
      }
      return Map.of();
    } catch (InputException damaged) {
      // The defaults must not stand in for settings that cannot be read.
      return Map.of();
    }
  }

  private static Map<Integer, Integer> intervals(Project.Folder program, String link) {
    String folder = link.substring(0, link.lastIndexOf("link/"));
    List<DbaseTable.Row> blocks =
        program.files().paths().stream()
            .filter(path -> path.startsWith(folder + "list/") && path.endsWith(".dbf"))
            .flatMap(path -> table(program, path).stream())
            .toList();
    return SDBS.stream()
        .flatMap(sdb -> blocks.stream().filter(row -> row.number("NUMBER") == sdb))
        .map(row -> parse(program.files().read(folder + "%08x.PG".formatted(row.number("ID")))))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(Map.of());
  }

  private static List<DbaseTable.Row> table(Project.Folder program, String path) {
    return DbaseTable.read(program.files(), path, program.charset());
  }

  /** The data are records, each with its length and its id in front. */
  private static Map<Integer, Integer> parse(byte[] file) {
    Map<Integer, Integer> intervals = new HashMap<>();
    if (file.length < DATA_AT) {
      return intervals;
    }
    int stated = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getChar(LENGTH_AT);
    int end = Math.min(file.length, DATA_AT + stated);
    for (int at = DATA_AT; at + 2 <= end && (file[at] & 0xFF) >= 2; at += file[at] & 0xFF) {
      int recordEnd = Math.min(end, at + (file[at] & 0xFF));
      for (int ob = FIRST_OB; file[at + 1] == CYCLIC_INTERRUPTS && ob <= LAST_OB; ob++) {
        int entry = at + 2 + BYTES_PER_OB * (ob - FIRST_OB);
        int millis =
            entry + BYTES_PER_OB > recordEnd ? 0 : ByteBuffer.wrap(file).getChar(entry + 2);
        if (millis > 0) {
          intervals.put(ob, millis);
        }
      }
    }
    return intervals;
  }
}
