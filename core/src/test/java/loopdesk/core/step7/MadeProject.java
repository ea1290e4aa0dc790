package loopdesk.core.step7;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Instance;

/**
 * Writes a small STEP 7 project in code page 1251, with a CONT_C renumbered to FB141 two levels
 * deep in DB9.
 */
public final class MadeProject {
  public static final String BLOCKS = "OMBSTX/Offline/0000001A/";
  private static final Charset CYRILLIC = Charset.forName("windows-1251");

  private MadeProject() {}

  public static Path write(Path folder) throws IOException {
    Instance controller = ContC.TYPE.create();
    controller.set(ContC.GAIN, 0.25);
    controller.set(ContC.SP_INT, 60);
    controller.set(ContC.MAN_ON, 0);
    byte[] values = ByteBuffer.allocate(6 + 126).put(6, controller.toBytes()).array();
    ByteArrayOutputStream declarations = new ByteArrayOutputStream();
    // A REAL; an FB20 with an INT and, as a pair of members, an FB141.
    IntStream.of(
            0x08,
            1,
            0x15,
            20,
            0,
            0x11,
            4,
            3,
            0x05,
            1,
            0x15,
            141,
            0,
            0x11,
            4,
            ContC.TYPE.variables().size())
        .forEach(declarations::write);
    ContC.TYPE
        .variables()
        .forEach(
            variable ->
                IntStream.of(
                        CompiledInterface.code(variable.type()), variable.section().ordinal() + 1)
                    .forEach(declarations::write));
    byte[] compiled =
        ByteBuffer.allocate(7 + declarations.size())
            .order(ByteOrder.LITTLE_ENDIAN)
            .put((byte) 0x0A)
            .putShort((short) 10)
            .putShort((short) declarations.size())
            .put(7, declarations.toByteArray())
            .array();
    byte[] outer = "VAR\r\n  zone : FB 20;\r\nEND_VAR".getBytes(CYRILLIC);
    byte[] inner = "VAR\r\n  pid : FB 141;\t//x\r\nEND_VAR".getBytes(CYRILLIC);

    put(folder, "oven.s7p", new byte[1]);
    put(folder, "Global/Language", "0\r\n1049\r\n204\r\n1251\r\n".getBytes(CYRILLIC));
    put(
        folder,
        "hrs/linkhrs.lnk",
        ByteBuffer.allocate(1024).put(600, new byte[] {1, 0x60, 0x11, 0, 0x1A}).array());
    table(
        folder,
        "hrs/S7RESOFF",
        "ID NAME RSRVD4_L",
        List.of(" ", 3, "Печь", 512),
        List.of("*", 4, "Deleted", 512));
    table(folder, "YDBs/YLNKLIST", "TOI SOI", List.of(" ", 3, 77));
    table(folder, "YDBs/SYMLISTS", "_ID _DBPATH", List.of(" ", 77, "77"));
    table(
        folder,
        "YDBs/77/SYMLIST",
        "_SKZ _OPIEC _DATATYP _COMMENT",
        List.of(" ", "Печь_1", "DB      9", "FB     10", "Зона обжига"),
        List.of(" ", "Flow", "MD     34", "REAL", ""));
    table(
        folder,
        BLOCKS + "BAUSTEIN",
        "ID",
        List.of(" ", 1),
        List.of(" ", 2),
        List.of(" ", 3),
        List.of("*", 4));
    table(
        folder,
        BLOCKS + "SUBBLK",
        "OBJECTID SUBBLKTYP BLKNUMBER MC5LEN SSBLEN MC5CODE SSBPART",
        List.of(" ", 1, "00010", "00009", values.length, compiled.length, values, compiled),
        List.of(" ", 2, "00004", "00010", outer.length, 0, outer, ""),
        List.of(" ", 3, "00004", "00020", inner.length, 0, inner, ""),
        List.of(" ", 4, "00010", "00008", values.length, compiled.length, values, compiled));
    return folder;
  }

  static void table(Path folder, String name, String columns, List<?>... rows) throws IOException {
    String[] names = columns.split(" ");
    int width = 24;
    int header = 33 + 32 * names.length;
    ByteBuffer table =
        ByteBuffer.allocate(header + rows.length * (1 + width * names.length))
            .order(ByteOrder.LITTLE_ENDIAN);
    table
        .put((byte) 0x8B)
        .put(new byte[] {99, 1, 1})
        .putInt(rows.length)
        .putShort((short) header)
        .putShort((short) (1 + width * names.length));
    for (int i = 0; i < names.length; i++) {
      table
          .put(32 + 32 * i, names[i].getBytes(CYRILLIC))
          .put(43 + 32 * i, (byte) (names[i].matches("MC5CODE|SSBPART") ? 'M' : 'C'))
          .put(48 + 32 * i, (byte) width);
    }
    table.position(header - 1).put((byte) '\r');
    ByteBuffer memos =
        ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN).putShort(20, (short) 512);
    int block = 1;
    for (List<?> row : rows) {
      table.put(row.get(0).toString().getBytes(CYRILLIC));
      for (Object cell : row.subList(1, row.size())) {
        if (cell instanceof byte[] memo) {
          memos.position(512 * block).putInt(0x0008FFFF).putInt(8 + memo.length).put(memo);
        }
        table.put("%-24s".formatted(cell instanceof byte[] ? block : cell).getBytes(CYRILLIC));
        block = Math.max(block, (memos.position() + 511) / 512);
      }
    }
    put(folder, name + ".DBF", table.array());
    put(folder, name + ".DBT", memos.array());
  }

  static void put(Path folder, String name, byte[] bytes) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.write(folder.resolve(name), bytes);
  }
}
