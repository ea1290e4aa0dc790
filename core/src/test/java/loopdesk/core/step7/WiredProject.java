package loopdesk.core.step7;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Location;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.wiring.Assembler;

/**
 * Writes a STEP 7 project that is programmed as plants are. An OB calls FB110, which wires the
 * CONT_C at DB50+4 from a record in DB15. The CONT_C in DB41 is never called. OB35 is set to 250
 * ms.
 *
 * <p>The code of each closed block points beyond the end of its file, so that any attempt to fetch
 * it spoils the trace.
 */
public final class WiredProject {
  private static final String NOWHERE = "9999";
  private static final String WRAPPER =
      "L PIW256; T LW30; UC FC105 V30.0 V32.0; L DB15.DBD0; A DB15.DBX10.0; JCN x; L MD34; x: T LD36;"
          + "A I0.0; JNB y; L 0.0; T DID[AR2,20.0]; y:"
          + Assembler.callMember(
              41,
              4,
              """
              O I4.0; O M4.1; = DIX[AR2,4.1]
              L L#1000; T DID[AR2,6.0]
              L LD36; T DID[AR2,10.0]
              L LD32; T DID[AR2,14.0]
              L DB15.DBD4; T DID[AR2,24.0]
              L DB15.DBW8; ITD; L L#1000; *D; T DID[AR2,28.0]
              """);

  private final List<List<?>> parts = new ArrayList<>();

  private WiredProject() {}

  /** With the wrapper open, and called from OB1. */
  public static Path write(Path folder) throws IOException {
    return write(folder, 1, "0", "Owner");
  }

  /** The wrapper is closed unless it has password 0 and the author "Owner". */
  public static Path write(Path folder, int ob, String password, String author) throws IOException {
    WiredProject project = new WiredProject();
    boolean open = password.equals("0") && author.equals("Owner");
    project.add(8, ob, "0", "", Assembler.assemble(Assembler.call(110, 50, "")), "");
    project.add(14, 110, password, author, open ? Assembler.assemble(WRAPPER) : NOWHERE, NOWHERE);
    project.add(14, 41, "3", "SIMATIC", NOWHERE, NOWHERE);
    project.add(12, 105, "0", "SEA", NOWHERE, NOWHERE);
    project.addDbs();
    return project.write(
        folder,
        List.of(
            List.of(" ", "Oven", "DB     50", "FB    110", ""),
            List.of(" ", "Panel", "DB     15", "DB     15", ""),
            List.of(" ", "Remote", "MD     34", "REAL", "")),
        250);
  }

  private Path write(Path folder, List<List<?>> symbols, int intervalMs) throws IOException {
    MadeProject.write(folder);
    MadeProject.table(
        folder,
        MadeProject.BLOCKS + "SUBBLK",
        "OBJECTID SUBBLKTYP BLKNUMBER PASSWORD USERNAME MC5LEN SSBLEN MC5CODE SSBPART",
        parts.toArray(List<?>[]::new));
    MadeProject.table(
        folder,
        "YDBs/77/SYMLIST",
        "_SKZ _OPIEC _DATATYP _COMMENT",
        symbols.toArray(List<?>[]::new));
    MadeProject.table(folder, "sdb/00000002/link/00000002", "TOI", List.of(" ", 0x1A));
    MadeProject.table(
        folder, "sdb/00000002/list/00000002", "ID NUMBER", List.of(" ", 3, 2), List.of(" ", 10, 0));
    MadeProject.put(folder, "sdb/00000002/00000003.PG", systemData(100));
    MadeProject.put(folder, "sdb/00000002/0000000a.PG", systemData(intervalMs));
    return folder;
  }

  /** The program of a scenario's CONT_C, all called from OB35, with what feeds their setpoints. */
  public static Path write(Path folder, Scenario scenario) throws IOException {
    WiredProject project = new WiredProject();
    StringBuilder code = new StringBuilder();
    List<List<?>> symbols = new ArrayList<>();
    for (Scenario.Placed block : scenario.blocks()) {
      int db = block.location().db();
      if (block.instance().type().equals(ContC.TYPE)) {
        String inputs =
            scenario.wires().stream()
                .filter(wire -> wire.to().startsWith(block.name() + "."))
                .map(wire -> copying(scenario, wire))
                .collect(Collectors.joining(";"));
        code.append(Assembler.call(41, db, inputs));
        project.add(
            10, db, "0", "", block.instance().toBytes(), compiled(0x0A, 41, declarations()));
        symbols.add(List.of(" ", block.name(), "DB    " + db, "FB     41", ""));
      }
    }
    project.add(8, 35, "0", "", Assembler.assemble(code.toString()), "");
    project.add(14, 41, "3", "SIMATIC", NOWHERE, NOWHERE);
    return project.write(folder, symbols, 100);
  }

  private static String copying(Scenario scenario, Scenario.Wire wire) {
    Scenario.Signal from = scenario.signal(wire.from());
    Variable to = scenario.signal(wire.to()).variable();
    String source = from.address().toString().replaceFirst("[: ].*", "");
    int at = new Location(1, 0).address(to).offset();
    return switch (from.variable().type()) {
      case BOOL -> "AN %s; = DIX0.1".formatted(source);
      case INT -> "L %s; ITD; DTR; L %s; *R; T DID%d".formatted(source, wire.factor(), at);
      default -> "L %s; T DID%d".formatted(source, at);
    };
  }

  private static IntStream declarations() {
    return ContC.TYPE.variables().stream()
        .flatMapToInt(
            v -> IntStream.of(CompiledInterface.code(v.type()), v.section().ordinal() + 1));
  }

  private void addDbs() {
    Instance values = ContC.TYPE.create();
    values.set(ContC.MAN_ON, 0);
    int[] controller = declarations().toArray();
    int[] member = {0x08, 1, 0x15, 41, 0, 0x11, 4, controller.length / 2};
    byte[] wrapped = ByteBuffer.allocate(130).put(4, values.toBytes()).array();
    add(10, 41, "0", "", values.toBytes(), compiled(0x0A, 41, IntStream.of(controller)));
    add(
        10,
        50,
        "0",
        "",
        wrapped,
        compiled(0x0A, 110, IntStream.concat(IntStream.of(member), IntStream.of(controller))));
    IntStream record = IntStream.of(0x08, 4, 0x11, 4, 2, 0x08, 4, 0x05, 4, 0x01, 4);
    add(10, 15, "0", "", new byte[12], compiled(0x05, 0, record));
    text(
        6,
        15,
        "STRUCT|  local : REAL  := 1.0;\t//°C: set|  pid : UDT 2;|  remote : BOOL ;|END_STRUCT ;");
    text(1, 2, "STRUCT|  gain { S7_m_c := 'true' }: REAL ;|  seconds : INT ;|END_STRUCT ;");
  }

  private void text(int kind, int number, String lines) {
    add(kind, number, "0", "", lines.replace("|", "\r\n").getBytes(US_ASCII), "");
  }

  private void add(int kind, int number, String password, String author, Object code, Object more) {
    parts.add(
        List.of(" ", 1, kind, number, password, author, length(code), length(more), code, more));
  }

  private static int length(Object memo) {
    return memo instanceof byte[] bytes ? bytes.length : 2;
  }

  private static byte[] compiled(int kind, int number, IntStream declarations) {
    int[] bytes = declarations.toArray();
    ByteBuffer out = ByteBuffer.allocate(7 + bytes.length).order(ByteOrder.LITTLE_ENDIAN);
    out.put((byte) kind).putShort((short) number).putShort((short) bytes.length).position(7);
    IntStream.of(bytes).forEach(b -> out.put((byte) b));
    return out.array();
  }

  /** A record of another kind, and then the cyclic interrupts, of which only OB35 is set. */
  private static byte[] systemData(int millis) {
    return ByteBuffer.allocate(78 + 60)
        .put(12, (byte) 60)
        .put(78, new byte[] {4, 5, 0x0D, 1, 56, 0x0D})
        .putShort(84 + 6 * 5 + 2, (short) millis)
        .array();
  }
}
