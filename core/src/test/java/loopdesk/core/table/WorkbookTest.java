package loopdesk.core.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.table.MadeWorkbook.Styled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
  @TempDir Path folder;

  private Path book(MadeWorkbook book, IntFunction<List<?>> row) throws IOException {
    return book.sheet(
            "Log",
            Stream.concat(
                    Stream.<List<?>>of(List.of("Time", "A", "B")),
                    IntStream.range(0, 30).mapToObj(row))
                .toList())
        .write(folder.resolve("a.xlsx"));
  }

  private static Trace read(Path file) {
    return Traces.read(file, TableFormat.AUTOMATIC, Progress.NONE);
  }

  @Test
  void datesCountFromEitherOfExcelsEpochs() throws IOException {
    Instant noon = LocalDateTime.of(2026, 3, 14, 12, 0).atZone(ZoneId.systemDefault()).toInstant();
    assertThat(
            read(book(
                    new MadeWorkbook(),
                    i -> List.of(new Styled(46095.5 + i / 864e3, MadeWorkbook.DATE), i, 1)))
                .origin())
        .isEqualTo(noon);
    Trace mac =
        read(
            book(
                new MadeWorkbook().from1904(),
                i -> List.of(new Styled(44633.5 + i / 864e3, MadeWorkbook.DATE), i, 1)));
    assertThat(mac.origin()).isEqualTo(noon);
    assertThat(mac.signal("A").time()).startsWith(0, 0.1, 0.2);
  }

  @ParameterizedTest
  @CsvSource({"0, '#N/A'", "0, '#DIV/0!'", "0, about 0", "2, '#WERT!'"})
  void aRowWhoseTimeIsSpoiltIsNamed(int spoilt, String time) throws IOException {
    Trace trace =
        read(book(new MadeWorkbook(), i -> List.of(i == spoilt ? time : 0.5 * i, 7 + i, 1)));
    assertThat(trace.signal("A").values()).doesNotContain(7.0 + spoilt).contains(8.0);
    assertThat(trace.notes()).singleElement().asString().contains("left out");
  }

  @Test
  void cellsMeanWhatTheirFormatsShow() throws IOException {
    Trace trace =
        read(
            book(
                new MadeWorkbook(),
                i ->
                    List.of(
                        new Styled(0.5 + i / 86400.0, MadeWorkbook.CLOCK),
                        new Styled(0.405, MadeWorkbook.PER_CENT),
                        List.of(
                                new Styled(1.234, MadeWorkbook.WITH_UNIT),
                                999,
                                "#DIV/0!",
                                new MadeWorkbook.Formula(2.5),
                                "")
                            .get(i % 5))));
    assertThat(trace.signal("A").time()).startsWith(0, 1, 2);
    assertThat(trace.signal("A").values()).containsOnly(40.5);
    assertThat(trace.signal("A").heading().unit()).isEqualTo("%");
    assertThat(Arrays.stream(trace.signal("B").values()).filter(Double::isFinite).distinct())
        .containsExactly(1.234, 999.0, 2.5);
    assertThat(trace.notesOn(trace.signal("B"))).isEmpty();
  }

  @Test
  void aWorkbookThatUnpacksPastTheLimitIsRefused() throws IOException {
    byte[] bytes = Files.readAllBytes(book(new MadeWorkbook(), i -> List.of(i, 1, 2)));
    assertThatThrownBy(() -> new Workbook(bytes, 3000))
        .hasMessageContaining("unpacks to more than");
  }

  @Test
  void damageIsRefusedInWordsOrDoesNoHarm() throws IOException {
    byte[] whole = Files.readAllBytes(book(new MadeWorkbook(), i -> List.of(i, 1, 2)));
    assertThatThrownBy(
            () -> Table.read(Arrays.copyOf(whole, 900), TableFormat.AUTOMATIC, Progress.NONE))
        .hasMessageContaining("damaged");
    Random random = new Random(3);
    for (int i = 0; i < 60; i++) {
      byte[] bytes = whole.clone();
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 + random.nextInt(255));
      try {
        assertThat(Table.read(bytes, TableFormat.AUTOMATIC, Progress.NONE).rowCount()).isPositive();
      } catch (InputException refused) {
        assertThat(refused).message().isNotBlank();
      }
    }
  }

  @Test
  void aTablePastTheLimitOnCellsIsRefusedBeforeARowIsRead() throws IOException {
    String text =
        IntStream.range(0, 2000).mapToObj(i -> "c" + i).collect(Collectors.joining(",", "", "\n"))
            + "1,2\n".repeat(50_001);
    Progress never =
        (fraction, step) -> {
          throw new AssertionError("Rows were read");
        };
    TableFormat commas = new TableFormat(null, Separator.COMMA, null, 1, null, "", null, 0);
    assertThatThrownBy(() -> Table.read(text.getBytes(StandardCharsets.UTF_8), commas, never))
        .hasMessageContaining("100 million cells");
    Path file = Files.writeString(folder.resolve("big.csv"), text + "1,2\n".repeat(2_200_000));
    assertThatThrownBy(() -> CellLimit.check(file, commas))
        .hasMessageContaining("100 million cells");
  }
}
