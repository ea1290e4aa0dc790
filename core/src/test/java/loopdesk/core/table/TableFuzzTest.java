package loopdesk.core.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import org.junit.jupiter.api.Test;

class TableFuzzTest {
  private static final List<String> SEEDS =
      List.of(
          "Title\nt;u;y\ns;%;°C\n0;10;998,5\n1,5;-20;1.234,25\n3;20;1300\n4;20;1301\n",
          "Date,Time,Millitm,u,y\n03/12/2024,11:59:58 PM,500,10,\"9,985.5\"\n03/13/2024,12:00:00 AM,0,-20,1234.25\n03/13/2024,12:00:01 AM,500,20,1300\n",
          "VarName;TimeString;VarValue;Validity;Time_ms\n\"PV\";\"12.03.2024 10:00:04\";24,5;1;45363416712,963\n\"$RT_OFF$\";\"12.03.2024 10:00:03\";0;2;45363416701,3889\n\"U\";\"12.03.2024 10:00:00\";30;1;45363416666,6667\n",
          "Name\ta\tName\tb\nSampleTime[ms]\t0,5\tSampleTime[ms]\t1\n\n0\t1,5\t0\t7\n0,5\t2,5\t1\t8\n1\t3,5\n",
          "# time u y\n2024-03-31T01:59:59+01:00 1E+01 2\n2024-03-31T03:00:00+02:00 1D0 3\n12-Mar-24 T#5s 4\n");
  private static final List<String> PIECES =
      List.of(
          "\"",
          "\n",
          "\r",
          ";",
          ",",
          "\t",
          " ",
          "|",
          ".",
          ":",
          "-",
          "#",
          "0",
          "9999999999",
          "1e308",
          "1e-320",
          "NaN",
          "\0",
          "\uFEFF",
          "(",
          "]",
          "年",
          "PM",
          "00:00",
          "31.02.2024",
          "0000-01-01",
          "T#",
          "٣");

  @Test
  void damagedTablesAreReadOrRefusedButNeverCrash() {
    Random random = new Random(1);
    int read = 0;
    for (int run = 0; run < Integer.getInteger("loopdesk.fuzz", 3000); run++) {
      StringBuilder text = new StringBuilder(SEEDS.get(run % SEEDS.size()));
      for (int edits = 1 + random.nextInt(6); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(
            at,
            Math.min(text.length(), at + random.nextInt(random.nextInt(10) == 0 ? 60 : 4)),
            random.nextBoolean() ? "" : PIECES.get(random.nextInt(PIECES.size())));
      }
      TableFormat format =
          run % 7 > 0
              ? TableFormat.AUTOMATIC
              : new TableFormat(
                  null,
                  Separator.values()[random.nextInt(5)],
                  null,
                  random.nextInt(5) - 1,
                  DateOrder.values()[random.nextInt(3)],
                  List.of("", "1", "2", "1+2").get(random.nextInt(4)),
                  null,
                  0);
      try {
        Trace trace = Table.parse(text.toString(), format).trace();
        for (Signal signal : trace.signals()) {
          assertThat(signal.time()).as(text.toString()).isSorted().hasSameSizeAs(signal.values());
          assertThat(Arrays.stream(signal.time())).as(text.toString()).allMatch(Double::isFinite);
        }
        trace
            .likelyInput(null)
            .ifPresent(
                input ->
                    trace.likelyOutput(input).ifPresent(output -> Trace.recording(input, output)));
        read++;
      } catch (InputException refused) {
        assertThat(refused).as(text.toString()).message().isNotBlank();
      } catch (RuntimeException crash) {
        throw new AssertionError(format + "\n" + text, crash);
      }
    }
    assertThat(read).isGreaterThan(1000);
  }

  @Test
  void randomTablesComeBackAsTheyWereWritten() {
    Random random = new Random(2);
    for (int run = 0; run < 300; run++) {
      String separator = List.of(",", ";", "\t", "  ", " | ").get(random.nextInt(5));
      Locale locale = separator.equals(",") || random.nextBoolean() ? Locale.ROOT : Locale.GERMANY;
      String number =
          List.of("%.2f", "%.4f", "%.6e", separator.equals(",") ? "\"%,.2f\"" : "%,.2f")
              .get(random.nextInt(4));
      String end = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
      double[][] values =
          Stream.generate(() -> random.doubles(2, -3000, 3000).toArray())
              .limit(5 + random.nextInt(40))
              .toArray(double[][]::new);
      StringBuilder text =
          new StringBuilder(random.nextBoolean() ? "" : "Furnace 3, zone 2" + end + end);
      text.append(random.nextBoolean() ? "" : String.join(separator, "Zeit", "A", "B") + end);
      for (int i = 0; i < values.length; i++) {
        text.append(
                String.format(
                    locale,
                    String.join(separator, number, number, number),
                    i * 0.25,
                    values[i][0],
                    values[i][1]))
            .append(end);
      }
      Charset charset =
          List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16, StandardCharsets.UTF_16LE)
              .get(random.nextInt(3));
      Signal last =
          Table.read(text.toString().getBytes(charset), TableFormat.AUTOMATIC, Progress.NONE)
              .trace()
              .signals()
              .get(1);
      assertThat(last.values())
          .as(text.toString())
          .containsExactly(
              Arrays.stream(values).mapToDouble(row -> row[1]).toArray(), within(0.006));
      assertThat(last.time()[4]).isEqualTo(1);
    }
  }

  @Test
  void hugeCellsAndRowsAreRefusedQuickly() {
    assertThatThrownBy(() -> Table.parse("1,".repeat(500_000), TableFormat.AUTOMATIC))
        .hasMessageContaining("2000 columns");
    for (String piece : List.of("\"", "9", "(", "1:", "\"\n", "a")) {
      assertThatThrownBy(() -> Table.parse(piece.repeat(300_000), TableFormat.AUTOMATIC))
          .isInstanceOf(InputException.class);
    }
  }
}
