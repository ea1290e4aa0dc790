package loopdesk.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorCommandsTest {
  @TempDir Path folder;

  private CliRun block(String type, byte[] table) throws IOException {
    return CliRun.of("block", type, Files.write(folder.resolve("in.csv"), table));
  }

  private static List<String> column(CliRun run, String name) {
    List<List<String>> rows = run.ok().out().lines().map(line -> List.of(line.split(","))).toList();
    return rows.stream().skip(1).map(row -> row.get(rows.get(0).indexOf(name))).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MAN_ON,I_SEL,SP_INT,GAIN\n0,0,10,1.5\n,,20,\n",
        "Test of 3 May\r\n\r\nman_on; I_SEL ;Sp_Int;GAIN;\r\nFALSCH;false;10;1,5;\r\n;;20;;\r\n;;;;\r\n",
        "\"MAN_ON\",\"I_SEL\",\"SP_INT\",\"GAIN\"\r0,0,10,\"1,5\"\r0,0,20",
        "sep=\t\nMAN_ON\tI_SEL\tSP_INT\tGAIN\n0\t0\t1e1\t1.5\n\t\t20\n"
      })
  void aTableReadsHoweverItWasSaved(String table) throws IOException {
    for (String encoding : List.of("UTF-8", "UTF-16", "UTF-16LE")) {
      assertThat(column(block("CONT_C", table.getBytes(Charset.forName(encoding))), "LMN"))
          .containsExactly("15", "30");
    }
  }

  @Test
  void boolsAreDigitsAndTimesAreMilliseconds() throws IOException {
    CliRun run = block("FB43", "INV,PER_TM\n100,T#2s\n".getBytes(UTF_8));
    assertThat(List.of(column(run, "QPOS_P"), column(run, "PER_TM")))
        .containsExactly(List.of("1"), List.of("2000"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SP_INT,GAINN\\n1,2|Did you mean GAIN",
        "SP_INT\\n1\\nNaN|line 3",
        "SP_INT,GAIN\\n1,5,2|semicolons",
        "1,2\\n3,4|No row names",
        "\\n|empty",
        "GAIN,gain\\n1,2|twice"
      })
  void aBadTablePrintsNoRows(String table, String words) throws IOException {
    CliRun run = block("CONT_C", table.replace("\\n", "\n").getBytes(UTF_8));
    run.fails(2, words);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void simulateGivesTheAnalyticOpenLoopResponse() {
    JsonNode end =
        CliRun.of(
                "simulate",
                "cont_c",
                "--json",
                "--duration",
                "10s",
                "--set",
                "controller.MAN_ON=true",
                "--set",
                "controller.MAN=20",
                "--set",
                "process.GAIN=2",
                "--set",
                "process.TM_LAG1=10s",
                "--set",
                "process.TM_LAG2=0",
                "--set",
                "process.TM_LAG3=0")
            .json()
            .path("final");
    assertThat(end.path("process.OUTV").asDouble())
        .isCloseTo(40 * (1 - Math.exp(-1)), within(1e-4));
    assertThat(end.path("process.TM_LAG1").asInt()).isEqualTo(10_000);
  }

  @Test
  void badUsageNamesTheCause() {
    CliRun.of("simulate", "cascde").fails(2, "Did you mean cascade");
    CliRun.of("simulate", "cont_c", "--set", "controller.TI=10ms").fails(2, "CYCLE");
    CliRun.of("simulate", "cont_c", "--duration", "60").fails(2, "needs a unit");
    CliRun.of("block", "PID", "x.csv").fails(2, "CONT_C");
    CliRun.of("missing.loop").fails(2, "no such file");
  }
}
