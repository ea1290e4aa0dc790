package loopdesk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.table.MadeWorkbook;
import loopdesk.core.table.Table;
import loopdesk.core.table.TableFormat;
import loopdesk.core.table.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * One step response, with a gain of 1.5 and a lag of 20 s, in the forms that other programs save.
 */
class TableFormsTest {
  private static final LocalDateTime START = LocalDateTime.of(2026, 5, 6, 9, 59);
  @TempDir Path folder;

  static double input(int i) {
    return i < 10 ? 20 : 30;
  }

  static double output(int i) {
    return Math.rint(
            1e3
                * (90
                    + (i < 13 ? 0 : 15 * (1 - Math.exp((13 - i) / 20.0)))
                    + 0.02 * Math.sin(i * i)))
        / 1e3;
  }

  private static String at(int i, String pattern) {
    return START.plusSeconds(i).format(DateTimeFormatter.ofPattern(pattern, Locale.US));
  }

  private static String rows(IntFunction<String> row) {
    return IntStream.range(0, 120)
        .mapToObj(row)
        .collect(Collectors.joining("\r\n", "\r\n", "\r\n"));
  }

  private static String both(int i) {
    return "," + input(i) + "," + output(i);
  }

  private CliRun identify(String text) throws IOException {
    return CliRun.of("identify", Files.writeString(folder.resolve("a.csv"), text), "--json");
  }

  static Stream<String> forms() {
    String range = ",,0,2026-05-06T09:00:00Z,2026-05-06T11:00:00Z,";
    String influx =
        "#group,false,false,true,true,false,false,true,true\n#datatype,string,long,dateTime:RFC3339,dateTime:RFC3339,dateTime:RFC3339,double,string,string\n#default,_result,,,,,,,\n,result,table,_start,_stop,_time,_value,_field,_measurement";
    String iso = "uuuu-MM-dd'T'HH:mm:ss'Z,'";
    return Stream.of(
        "VarName;TimeString;VarValue;Validity"
            + "\r\n;;;".repeat(250_000)
            + rows(
                i ->
                    "LMN;"
                        + at(i, "dd.MM.uuuu HH:mm:ss;")
                        + input(i)
                        + ";1\r\nPV;"
                        + at(i, "dd.MM.uuuu HH:mm:ss;")
                        + output(i)
                        + ";1"),
        "Controller Name:,\"Kiln\"\nTrend Tags:,2\n\nStart Time:,5/6/2026,09:59:00;000\nStop Time:,5/6/2026,10:01:00;000\n\nHeader:,Date,Time,\"TIC.CV\",\"TIC.PV\""
            + rows(i -> "Data," + at(i, "M/d/uuuu,HH:mm:ss;SSS") + both(i)),
        influx
            + rows(i -> range + at(i, iso) + input(i) + ",LMN,kiln")
            + "\n"
            + influx
            + rows(i -> range + at(i, iso) + output(i) + ",PV,kiln"),
        influx
            + rows(i -> range + at(i, iso) + input(i) + ",value,LMN")
            + rows(i -> range + at(i, iso) + output(i) + ",value,PV"),
        "t_stamp,LMN,PV" + rows(i -> at(i, "EEE MMM dd HH:mm:ss 'CEST' uuuu") + both(i)),
        "t_stamp,LMN,PV" + rows(i -> at(i, "EEE MMM ppd HH:mm:ss uuuu") + both(i)),
        "Batch start,When,LMN,PV"
            + rows(i -> "2026-05-06 08:00:00," + at(i, "uuuu-MM-dd HH:mm:ss") + both(i)),
        "t,Ticket,BatchId,A,B"
            + rows(i -> i + "," + (700 + 3 * i + i % 2) + "," + i / 100 + both(i)));
  }

  @ParameterizedTest(name = "form {index}")
  @MethodSource("forms")
  void everyFormGivesTheProcess(String text) throws IOException {
    JsonNode fit = identify(text).json();
    assertThat(fit.path("gain").asDouble()).isCloseTo(1.5, within(0.01));
    assertThat(fit.path("lag1").asDouble()).isCloseTo(20, within(0.5));
    assertThat(Table.parse(text, TableFormat.AUTOMATIC).trace().signals())
        .allMatch(signal -> signal.size() == 120);
  }

  @Test
  void aCounterIsNotTakenForTheInputAndAWeakGuessIsNamed() throws IOException {
    identify(
            "Record,Date,Time,CV,PV"
                + rows(i -> i + 1 + at(i, ",uuuu-MM-dd,HH:mm:ss") + ",70," + output(i)))
        .fails(2, "CV", "taken as the input", "never");
    identify("t,Lfd,B" + rows(i -> i + "," + (i + 1) + "," + output(i))).fails(2, "no two signals");
    assertThat(identify("t,A,B" + rows(i -> i + both(i))).json().path("warnings").toString())
        .contains("taken as the input");
    assertThat(identify("t,LMN,PV" + rows(i -> i + both(i))).json().path("warnings").toString())
        .doesNotContain("taken as");
  }

  @Test
  void aUnitsPrefixMayChangeAndAUnitWithinANameStays() {
    Trace trace =
        Table.parse(
                "t;Valve [%]_A;P;Q [W]\n0;1;990 W;990\n1;2;1.010 kW;1.5 kW\n2;3;1.020 kW;7\n3;3;2 A;7\n",
                TableFormat.AUTOMATIC)
            .trace();
    assertThat(trace.signals())
        .extracting(signal -> signal.heading().label())
        .containsExactly("Valve [%]_A", "P [W]", "Q [W]");
    assertThat(trace.signal("P").values()).containsExactly(990, 1010, 1020, Double.NaN);
    assertThat(trace.signal("Q").values()).containsExactly(990, 1500, 7, 7);
    assertThat(trace.signal("Valve [%]_A").heading().unit()).isEqualTo("%");
  }

  @Test
  void aWorkbookGivesTheSameFitAsItsCsv() throws IOException {
    List<List<?>> log =
        new ArrayList<>(
            List.of(
                List.of("Kiln 2, step test"), List.of(), List.of("Time", "LMN [%]", "PV [°C]")));
    List<List<?>> doubled = new ArrayList<>(log);
    for (int i = 0; i < 120; i++) {
      MadeWorkbook.Styled time =
          new MadeWorkbook.Styled(46148 + (599 * 60 + i) / 86400.0, MadeWorkbook.DATE);
      log.addAll(Collections.nCopies(i % 50 == 0 ? 2 : 0, List.of()));
      log.add(List.of(time, input(i), output(i)));
      doubled.add(List.of(time, input(i), 2 * output(i)));
    }
    JsonNode csv =
        identify("Time,LMN [%],PV [°C]" + rows(i -> at(i, "uuuu-MM-dd HH:mm:ss") + both(i))).json();
    MadeWorkbook book =
        new MadeWorkbook().sheet("Cover", List.of(List.of("Plant", "North"))).sheet("Log", log);
    assertThat(CliRun.of("identify", book.write(folder.resolve("a.xlsx")), "--json").json())
        .isEqualTo(csv);
    Path two = book.sheet("Doubled", doubled).write(folder.resolve("b.xlsx"));
    assertThat(CliRun.of("identify", two).ok().out()).contains("Cover, Log, Doubled");
    assertThat(
            CliRun.of("identify", two, "--sheet", "doubled", "--json")
                .json()
                .path("gain")
                .asDouble())
        .isCloseTo(3, within(0.02));
    CliRun.of("identify", two, "--sheet", "9").fails(2, "no sheet", "Cover, Log, Doubled");
  }
}
