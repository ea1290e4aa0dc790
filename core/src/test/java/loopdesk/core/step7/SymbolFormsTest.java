package loopdesk.core.step7;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import loopdesk.core.base.CodePages;
import loopdesk.core.base.Progress;
import loopdesk.core.plc.Addresses;
import loopdesk.core.table.MadeWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SymbolFormsTest {
  private static final Symbol LEVEL = new Symbol("Füllstand", "%IW8", "Int", "Silo \"2\", left");
  @TempDir Path folder;

  private List<Symbol> read(String name, String text) throws IOException {
    return SymbolTable.read(
        Files.writeString(folder.resolve(name), text, Charset.forName("windows-1252")));
  }

  @Test
  void tiaPortalsCommentIsItsSeventhColumnWhateverQuotesItHas() throws IOException {
    String row =
        "\"Füllstand\",\"%%IW8\",\"Int\",\"True\",\"True\",\"False\",\"%s\",\"\",\"True\"\r\n";
    assertThat(
            read(
                "a.sdf", row.formatted("Silo \"2\", left") + row.formatted("Silo \"\"2\"\", left")))
        .containsExactly(LEVEL, LEVEL);
    assertThat(
            read(
                "a.sdf",
                row.formatted("") + row.formatted("True") + row.formatted("is \"a\",\"b\" or c")))
        .extracting(Symbol::comment)
        .containsExactly("", "True", "is \"a\",\"b\" or c");
    assertThat(LEVEL.signal()).contains(Addresses.parse("IW8:INT"));
  }

  @Test
  void aTagWorkbookIsReadByItsHeadings() throws IOException {
    Path file =
        new MadeWorkbook()
            .sheet("Constants", List.of(List.of("Name", "Value"), List.of("Pi", 3)))
            .sheet(
                "PLC Tags",
                List.of(
                    List.of(
                        "Name", "Path", "Data Type", "Logical Address", "Comment", "Hmi Visible"),
                    List.of(
                        "Füllstand", "Default tag table", "Int", "%IW8", LEVEL.comment(), "True"),
                    List.of("Unassigned", "", "Int")))
            .write(folder.resolve("a.xlsx"));
    assertThat(SymbolTable.read(file)).containsExactly(LEVEL);
  }

  @Test
  void assignmentListsAndDifFilesAreRead() throws IOException {
    assertThat(read("a.seq", "\tMD 34\tDruck\tKessel 1\r\n\tE 0.1\tStart\r\n"))
        .containsExactly(
            new Symbol("Druck", "MD34", "", "Kessel 1"), new Symbol("Start", "E0.1", "", ""));
    assertThat(
            read(
                "a.dif",
                "TABLE|0,1|\"\"|VECTORS|0,4|\"\"|TUPLES|0,1|\"\"|DATA|0,0|\"\"|-1,0|BOT|1,0|\"Druck\"|1,0|\"MD   34\"|1,0|\"REAL\"|1,0|\"Kessel 1\"|-1,0|EOD|"
                    .replace("|", "\r\n")))
        .containsExactly(new Symbol("Druck", "MD34", "REAL", "Kessel 1"));
  }

  @Test
  void anAssignmentListMayHaveBeenThroughASpreadsheet() throws IOException {
    assertThat(
            read(
                "a.seq",
                "\tMD 34\tDruck\t\"Kessel \"\"1\"\", oben\"\tchecked\n\"\"\t\"E 0.1\"\t\"Start\"\n\tE 0.2\tHalt\t\"a\" or \"b\"\n"))
        .containsExactly(
            new Symbol("Druck", "MD34", "", "Kessel \"1\", oben"),
            new Symbol("Start", "E0.1", "", ""),
            new Symbol("Halt", "E0.2", "", "\"a\" or \"b\""));
  }

  @Test
  void separateAccentsAndNoBreakSpacesBecomeWhatPeopleType() {
    Symbol symbol = new Symbol("Fu\u0308llstand", "IW\u00a08", "Int", "Silo\u00a02");
    assertThat(List.of(symbol.name(), symbol.address(), symbol.comment()))
        .containsExactly("Füllstand", "IW8", "Silo 2");
  }

  @Test
  void aDifFileThatIsCutOffIsRefused() {
    assertThatThrownBy(
            () ->
                read(
                    "a.dif",
                    "DATA|0,0|\"\"|-1,0|BOT|1,0|\"A\"|1,0|\"MD 4\"|-1,0|BOT|1,0|\"B\"|1,0|\"MD 8\""
                        .replace('|', '\n')))
        .hasMessageContaining("cut off");
  }

  @Test
  void aMultiprojectListsTheProjectsWithinOrBesideIt() throws IOException {
    MadeProject.write(folder.resolve("plant/one"));
    MadeProject.write(folder.resolve("plant/two"));
    for (String name : List.of("plant/all.s7f", "plant/multi/all.s7f")) {
      MadeProject.put(folder, name, new byte[1]);
      assertThat(Project.read(folder.resolve(name), Progress.NONE).controllers()).hasSize(2);
    }
  }

  @Test
  void aProjectsCodePageCanBeOverruled() throws IOException {
    Path project = MadeProject.write(folder.resolve("p"));
    MadeProject.put(project, "Global/Language", "\n\n\n1252\n".getBytes(StandardCharsets.US_ASCII));
    assertThat(Project.read(project, Progress.NONE).controllers().get(0).program())
        .isNotEqualTo("Печь");
    assertThat(
            Project.read(project, CodePages.named("1251"), Progress.NONE)
                .controllers()
                .get(0)
                .program())
        .isEqualTo("Печь");
  }

  @Test
  void aProjectNamesALibraryControllerThatItCannotOpen() throws IOException {
    Path project = MadeProject.write(folder.resolve("p"));
    byte[] oneReal = {0x0A, 61, 0, 2, 0, 0, 0, 0x08, 1};
    MadeProject.table(
        project,
        MadeProject.BLOCKS + "SUBBLK",
        "OBJECTID SUBBLKTYP BLKNUMBER MC5LEN SSBLEN MC5CODE SSBPART",
        List.of(" ", 1, "00010", "00009", 4, oneReal.length, new byte[4], oneReal));
    assertThat(Project.read(project, Progress.NONE).hasUnsupported()).isFalse();
    MadeProject.table(
        project,
        "YDBs/77/SYMLIST",
        "_SKZ _OPIEC _DATATYP _COMMENT",
        List.of(" ", "CTRL_PID", "FB     61", "FB     61", ""));
    assertThat(Project.read(project, Progress.NONE).notes())
        .asString()
        .contains("CTRL_PID (DB9)", "GENERIC");
  }
}
