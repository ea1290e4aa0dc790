package loopdesk.core.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.Charset;
import java.time.Instant;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.tuning.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The same three samples, as many tools and people would write them. */
class TableTest {
  static Trace trace(String text) {
    return Table.parse(text.replace('¶', '\n').replace('→', '\t'), TableFormat.AUTOMATIC).trace();
  }

  private static void assertSamples(Trace trace, String input, String output) {
    Recording recording = Trace.recording(trace.signal(input), trace.signal(output));
    assertThat(recording.time()).containsExactly(new double[] {0, 1.5, 3}, within(1e-4));
    assertThat(recording.input()).containsExactly(10, -20, 20);
    assertThat(recording.output()).containsExactly(998.5, 1234.25, 1300);
    assertThat(trace.notesOn(trace.signal(input), trace.signal(output))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,u,y¶0,10,998.5¶1.5,-20,1234.25¶3,20,1300",
        "t;u;y;¶0;10;998,5;¶1,5;-20;1234,25;¶3;20;1300;¶",
        "t→u→y\r0→10→998,5\r1,5→-20→1.234,25\r3→20→1.300\r",
        "t, u, y\r\r¶0, 10, 998.5\r\r¶1.5, −20, \"1,234.25\"\r\r¶3, +20, \"1,300\"",
        "t,u,y¶\"0\",\"10\",\"998,5\"¶\"1,5\",\"-20\",\"1234,25\"¶\"3\",\"20\",\"1300\"",
        "  t    u    y¶  0   10  998,5¶1,5  -20 1234,25¶  3   20  1300",
        "# t u y¶0.0D+00 1.0E+01 0.9985E+03¶1.5d0 -2e1 1234.25¶3. 20 1300",
        "\"t u   y\"¶0→10→998.5¶1.5→-20→1234.25¶3→20→1300",
        "\"t,u,y\"¶\"0,10,998.5\"¶\"1.5,-20,1234.25\"¶\"3,20,1300\"",
        "| t | u | y |¶|---|---|---|¶| 0 | 10 | 998.5 |¶| 1.5 | -20 | 1234.25 |¶| 3 | 20 | 1300 |",
        "sep=;¶t;u;y¶0;10 %;998,5 °C¶1,5;(20);1 234,25 °C¶3;20%;1'300",
        "\"Furnace 5\" pipe;;¶Plant;North;¶12.03.2024;10:00;¶;;¶t;u;y¶s;%;°C¶0;10;998,5¶¶1,5;20-;1234,25¶t;u;y¶3;20;1300¶Total;10;3532,75",
        "Date,2024-03-12,10:00:00¶Operator,Day shift,Line 2¶Time [ms],U (%),\"Y¶[°C]\"¶0,10,998.5¶1500,-20,1234.25¶3000,20,1300",
        "Time (min)  u (%)  y (degC)¶0 10 998.5¶0.025 -20 1234.25¶0.05 20 1300",
        ",index,time_ms,u,y,remark¶0,0,0,10,998.5,\"start, by hand\"¶1,1,1500,-20,1234.25,¶2,2,3000,20,1300,5 past",
        "t,u,y¶0 s,10,998.5¶1500 ms,-20,1234.25¶3 s,20,1300",
        "t,u,y¶3,20,1300¶1.5,-20,1234.25¶0,10,998.5",
        "Time;[0:0];[0:1]¶time;u;y¶sec;%;°C¶0;10;998.5¶1.5;-20;1234.25¶3;20;1300",
        "Time;[0:0];[0:1]¶time;u;y¶;%;°C¶12.03.2024 10:00:00.000000;10;998.5¶12.03.2024 10:00:01.500000;-20;1234.25¶12.03.2024 10:00:03.000000;20;1300",
        "Sample,X(ms) [10.12.2014 20:36:13 141 UTC],u[%],y[°C]¶0,0,10,998.5¶1,1500,-20,1234.25¶2,3000,20,1300",
        "Datum;Uhrzeit;u;y¶31.12.23;23:59:58,5;10;998,5¶01.01.24;00:00:00;-20;1234,25¶;00:00:01,5;20;1300",
        "Date,Time,Millitm,u,y¶03/12/2024,11:59:58 PM,500,10,998.5¶03/13/2024,12:00:00 AM,0,-20,1234.25¶03/13/2024,12:00:01 AM,500,20,1300",
        "Timestamp u y¶2024-03-12 10:00:00.0 10 998.5¶2024-03-12 10:00:01.5 -20 1234.25¶2024-03-12 10:00:03.0 20 1300",
        "u Time;u;y Time;y¶12.03.2024 10:00:00;10;12.03.2024 10:00:00;998,5¶12.03.2024 10:00:01,5;-20;12.03.2024 10:00:01,5;1234,25¶;;12.03.2024 10:00:03;1300¶12.03.2024 10:00:03;20;;",
        "tag,timestamp,value¶u,0,10¶y,0,998.5¶y,1.5,1234.25¶u,1.5,-20¶u,3,20¶y,3,1300",
      })
  void readsLikeACleanTable(String text) {
    assertSamples(trace(text), "u", "y");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1710237600|1710237601.5|1710237603",
        "1710237600000|1710237601500|1710237603000",
        "1710237600000000000|1710237601500000000|1710237603000000000",
        "133547112000000000|133547112015000000|133547112030000000",
        "45363.4166666667|45363.4166840278|45363.4167013889",
        "2024-03-12T10:00:00Z|2024-03-12T11:00:01.5+01:00|2024-03-12 06:00:03-0400",
        "2024/3/12 9:59:59|2024/3/12 10:00:00.5|2024/3/12 10:00:02",
        "23:59:59|00:00:00.500|00:00:02",
        "59:58.5|00:00.0|00:01.5",
        "10:00:00:000|10:00:01:500|10:00:03:000",
        "12-Mar-24 10:00:00|12-Mar-24 10:00:01.5|12-Mar-24 10:00:03",
        "Tue, Mar 12, 2024 1:00:00 PM|Tue, Mar 12, 2024 1:00:01.5 PM|Tue, Mar 12, 2024 1:00:03 PM",
        "12. März 2024 10:00:00 Uhr|12. März 2024 10:00:01,5 Uhr|12. März 2024 10:00:03 Uhr",
        "2024年3月12日 下午1:00:00|2024年3月12日 下午1:00:01.5|2024年3月12日 下午1:00:03",
        "DT#2024-03-12-10:00:00.000|DT#2024-03-12-10:00:01.500|DT#2024-03-12-10:00:03.000",
        "20240312T100000|20240312T100001.5|20240312T100003",
        "01/02/2024 23:59:58.5|02/02/2024|02/02/2024 00:00:01.5",
        "01/02/2024 23:59:58.5|01/03/2024 0:00|01/03/2024 00:00:01.5",
        "24-02-01 23:59:58.5|24-02-02 00:00:00|24-02-02 00:00:01.5",
        "T#0ms|T#1s500ms|T#3s",
        "0 days 00:00:00|0 days 00:00:01.500000|0 days 00:00:03",
      })
  void readsTimesInEveryNotation(String times) {
    List<String> t = List.of(times.split("\\|", -1));
    assertSamples(
        trace(
            "When;u;y¶"
                + t.get(0)
                + ";10;998.5¶"
                + t.get(1)
                + ";-20;1234.25¶"
                + t.get(2)
                + ";20;1300"),
        "u",
        "y");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,10,998.5¶1.5,-20,1234.25¶3,20,1300",
        "0,1,2¶0,10,998.5¶1.5,-20,1234.25¶3,20,1300",
        "Step test of furnace 3¶0 10 998.5¶1.5 -20 1234.25¶3 20 1300"
      })
  void numbersTheColumnsOfATableWithoutHeadings(String text) {
    assertSamples(trace(text), "2", "3");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,Stellgröße",
    "UTF-16,Stellgröße",
    "UTF-16LE,Stellgröße",
    "windows-1252,STELLGRÖSSE",
    "IBM850,Stellgröße",
    "windows-1251,Клапан",
    "GBK,阀门"
  })
  void findsHeadingsInAnyEncoding(String charset, String name) {
    String text =
        "t;"
            + name.replace("STELLGRÖSSE", "Stellgröße")
            + ";y\n0;10;998,5\n1,5;-20;1234,25\n3;20;1300\n";
    assertSamples(
        Table.read(text.getBytes(Charset.forName(charset)), TableFormat.AUTOMATIC, Progress.NONE)
            .trace(),
        name,
        "y");
  }

  @Test
  void knowsWhenTheRecordingBegan() {
    assertThat(trace("t,u¶2024-03-12T11:00:00+01:00,1¶2024-03-12T11:00:01+01:00,2").origin())
        .isEqualTo(Instant.parse("2024-03-12T10:00:00Z"));
    assertThat(trace("t,u¶1710237600,1¶1710237601,2").origin())
        .isEqualTo(Instant.parse("2024-03-12T10:00:00Z"));
    assertThat(trace("t,u¶5,1¶6,2").origin()).isNull();
  }

  @Test
  void aWinCcLogIsSortedAndHasGapsWhereItWasBadOrStopped() {
    Trace trace =
        trace(
            """
        "VarName";"TimeString";"VarValue";"Validity";"Time_ms"
        "PV";"12.03.2024 10:00:04";24,5;1;45363416712,963
        "LMN";"12.03.2024 10:00:04";40;1;45363416712,963
        "PV";"12.03.2024 10:00:00";20,5;1;45363416666,6667
        "LMN";"12.03.2024 10:00:00";30;1;45363416666,6667
        "PV";"12.03.2024 10:00:01";0;0;45363416684,0278
        "$RT_OFF$";"12.03.2024 10:00:03";0;2;45363416701,3889
        "$RT_COUNT$";6;;;;
        """);
    assertThat(trace.signals())
        .extracting(signal -> signal.heading().name())
        .containsExactly("PV", "LMN");
    assertThat(trace.signal("PV").time())
        .containsExactly(new double[] {0, 1.5, 3, 4}, within(1e-4));
    assertThat(trace.signal("PV").values()).containsExactly(20.5, Double.NaN, Double.NaN, 24.5);
    assertThat(trace.signal("3").values()).containsExactly(30, Double.NaN, 40);
    assertThat(trace.notes()).isEmpty();
  }

  @Test
  void aScopeExportHasATimeForEachGroup() {
    Trace trace =
        trace(
            "Name→Scope¶Starttime of export→133547112000000000→Dienstag, 12. März 2024→11:00:00.000¶¶Name→fast→Name→slow¶Data-Type→REAL32→Data-Type→INT16¶"
                + "SampleTime[ms]→0,5→SampleTime[ms]→1¶SymbolName→MAIN.a→SymbolName→MAIN.b¶Unit→V (Voltage)→Unit→(None)¶¶0→1,5→0→7¶0,5→2,5→1→8¶1→3,5¶1,5→4,5¶EOF");
    assertThat(trace.signals()).extracting(Signal::toString).containsExactly("fast [V]", "slow");
    assertThat(trace.signal("MAIN.a").time()).containsExactly(0, 0.0005, 0.001, 0.0015);
    assertThat(trace.signal("slow").time()).containsExactly(0, 0.001);
    assertThat(trace.signal("slow").values()).containsExactly(7, 8);
  }

  @Test
  void anInputThatIsLoggedOnChangeIsHeldButAnEmptyRowIsAGap() {
    Trace trace = trace("t,u,y¶0,10,1¶1,,2¶2,,3¶2.5,20,¶3,,5¶4,,¶5,,6¶6,30,7¶7,,8");
    Recording recording = Trace.recording(trace.signal("u"), trace.signal("y"));
    assertThat(recording.input())
        .containsExactly(10, 10, 10, 20, 20, Double.NaN, Double.NaN, 30, 30);
  }

  @Test
  void stampsThatAreCoarserThanTheSamplesAreSpreadOut() {
    Trace trace =
        trace(
            "t,y¶12.03.2024 10:00,1¶12.03.2024 10:00,2¶"
                + "12.03.2024 10:01,3¶".repeat(4)
                + "12.03.2024 10:02,4¶".repeat(4)
                + "12.03.2024 10:03,5¶".repeat(2));
    assertThat(trace.signal("y").time())
        .containsExactly(IntStream.range(0, 12).mapToDouble(i -> 15.0 * i).toArray());
    assertThat(trace.notes()).singleElement().asString().contains("spaced out");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "31.03.2024 01:59:50;1¶31.03.2024 01:59:55;2¶31.03.2024 03:00:00;3¶31.03.2024 03:00:05;4",
        "27.10.2024 02:59:50;1¶27.10.2024 02:59:55;2¶27.10.2024 02:00:00;3¶27.10.2024 02:00:05;4"
      })
  void summerTimeIsTakenOut(String rows) {
    Signal signal = trace("t;y¶" + rows).signal("y");
    assertThat(signal.time()).containsExactly(0, 5, 10, 15);
    assertThat(signal.values()).containsExactly(1, 2, 3, 4);
  }

  @Test
  void twoRunsInOneFileAreNotMixed() {
    IntFunction<String> run =
        rows ->
            IntStream.range(0, rows)
                .mapToObj(i -> i + "," + rows + "¶")
                .collect(Collectors.joining());
    Trace trace = trace("t,y¶" + run.apply(30) + run.apply(50));
    assertThat(trace.signal("y").values()).hasSize(50).containsOnly(50);
    assertThat(trace.notes()).singleElement().asString().contains("starts again in line 32");
  }

  @Test
  void doubtsAreSaidAndCanBeSettled() {
    assertThat(trace("t,y¶0,1¶1,about 2¶2,3").signal("y").notes())
        .singleElement()
        .asString()
        .contains("line 3", "about 2");
    assertThat(trace("t,y¶" + "0,1¶".repeat(20) + "1,2,5¶2,3").notes())
        .anyMatch(note -> note.contains("wrong number of cells") && note.contains("22"));
    assertThat(trace("t,y¶0,1¶500,2¶1000,3").notes())
        .singleElement()
        .asString()
        .contains("read as seconds");
    String grouped = "t;y\n0;5.520\n1;10.210\n";
    assertThat(trace(grouped).signal("y").notes())
        .singleElement()
        .asString()
        .contains("5.520", "fraction");
    assertThat(
            Table.parse(
                    grouped,
                    new TableFormat(null, null, DecimalMark.COMMA, 0, null, "", TimeScale.MIN, 0))
                .trace()
                .signal("y"))
        .satisfies(
            signal -> assertThat(signal.values()).containsExactly(5520, 10_210),
            signal -> assertThat(signal.time()).containsExactly(0, 60));
    assertThat(
            Table.parse(
                    "u,y\n5,1\n5,3\n6,2", new TableFormat(null, null, null, 0, null, "", null, 0.5))
                .trace()
                .signal("u")
                .time())
        .containsExactly(0, 0.5, 1);
    assertThat(
            Table.parse("a,b,y\n7,0,1\n7,500,2\n8,0,3", TableFormat.AUTOMATIC.withTime("a"))
                .trace()
                .signal("y")
                .time())
        .containsExactly(7, 7, 8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "' '|is empty",
        "t,u,y|No rows of data",
        "t,u,y¶0,5,10,20,5¶1,5,10,20,7|both separator and decimal mark",
        "t,y¶10:00,1¶10:01,2|minutes:seconds or hours:minutes",
        "a,y¶5,1¶3,2¶5,1¶3,2|No column looks like a time",
        "t,y,y¶0,1,2¶1,2,3|column 2 and column 3",
        "t,u,yy¶0,1,2¶1,2,3|3 \"yy\"",
        "t,u,y¶0,1,a¶1,2,b|holds no numbers",
        "PK\3\4x|workbook",
      })
  void whatCannotBeReadIsRefusedWithItsCause(String text, String cause) {
    assertThatThrownBy(() -> trace(text).signal("y"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void guessesTheRolesFromNamesAndThenFromTheData() {
    Trace named = trace("t,SP_INT,PV,LMN¶0,1,1,1¶1,2,1,3¶2,2,2,4");
    assertThat(named.likelyInput(null)).contains(named.signal("LMN"));
    assertThat(named.likelyOutput(named.signal("LMN"))).contains(named.signal("PV"));
    Trace bare = trace("0,1.5,5,7¶1,1.6,5,9¶2,1.9,5,9¶3,2.4,5,9");
    assertThat(bare.likelyInput(null)).contains(bare.signal("4"));
    assertThat(bare.likelyOutput(bare.signal("4"))).contains(bare.signal("2"));
  }
}
