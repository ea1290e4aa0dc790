package loopdesk.app.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.control.ComboBox;
import loopdesk.app.shell.WindowTest;
import loopdesk.core.step7.Symbol;
import loopdesk.core.table.MadeWorkbook;
import org.junit.jupiter.api.Test;

class ChoicesScreensTest extends WindowTest {
  private void select(String id, int index) {
    ComboBox<?> box = (ComboBox<?>) find(id).orElseThrow();
    fx(
        () -> {
          box.getSelectionModel().select(index);
          return box;
        });
  }

  @Test
  void theCodePageAndTheSheetCanBeChosen() throws IOException {
    open(
        Files.writeString(
            folder.resolve("a.seq"), "\tMD 34\tДавление\t\r\n", Charset.forName("windows-1251")));
    awaitText("MD34");
    select("codePage", 3);
    awaitText("Давление");
    assertThat(fx(() -> List.copyOf(workspace.symbols())))
        .extracting(Symbol::name)
        .containsExactly("Давление");

    open(
        new MadeWorkbook()
            .sheet("Tags", List.of(List.of("Name", "Logical Address"), List.of("Level", "%IW8")))
            .write(folder.resolve("tags.xlsx")));
    awaitText("%IW8");

    List<List<Integer>> rows = IntStream.range(0, 30).mapToObj(i -> List.of(i, 1, 2)).toList();
    open(
        new MadeWorkbook()
            .sheet("Monday", rows)
            .sheet("Tuesday", rows.subList(0, 25))
            .write(folder.resolve("log.xlsx")));
    awaitText("sheet: Monday");
    click("showTable");
    select("sheet", 2);
    awaitText("25 rows");
  }

  @Test
  void anUnsupportedControllerIsOfferedAsAGenericLoop() throws IOException {
    open(
        Files.writeString(
            folder.resolve("a.awl"), "DATA_BLOCK DB 9\n\"CTRL_PID\"\nBEGIN\nEND_DATA_BLOCK\n"));
    awaitText("CTRL_PID (DB9)");
    click("asGeneric");
    assertThat(fx(loop()::type).name()).isEqualTo("GENERIC");
  }
}
