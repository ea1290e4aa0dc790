package loopdesk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import loopdesk.core.simulation.Scenarios;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RecordingCommandsTest {
  @TempDir Path folder;

  private List<String> exported(Path archive) throws IOException {
    CliRun.of("export", archive, folder.resolve("out.csv")).ok();
    return Files.readAllLines(folder.resolve("out.csv"));
  }

  private static Process start(Object... arguments) throws IOException {
    return new ProcessBuilder(
            Stream.concat(
                    Stream.of(
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "loopdesk.app.Main"),
                    Stream.of(arguments))
                .map(String::valueOf)
                .toList())
        .redirectErrorStream(true)
        .start();
  }

  private static String lineWith(Process process, String pattern) {
    return process
        .inputReader(StandardCharsets.UTF_8)
        .lines()
        .filter(line -> line.matches(pattern))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void recordsVariablesAndAddressesOfSeveralCpus() throws IOException {
    Path archive = folder.resolve("a.trend");
    try (ServedPlant one = new ServedPlant(Scenarios.load("cont_c"));
        ServedPlant two = new ServedPlant(Scenarios.load("cascade"))) {
      CliRun.of("record", one.url(), "--signals", "PVV", "--out", archive).fails(2, "Did you mean");
      CliRun.of("record", one.url(), "--signals", "DB9.DBW0", "--out", archive)
          .fails(1, "DB9 does not exist");
      assertThat(archive).doesNotExist();
      Files.writeString(archive, "precious");
      CliRun.of(
              "record",
              one.url(),
              two.url(),
              "--signals",
              "sp_int,DB41.DBD20:REAL,I4.2,DB9.DBW0,2/DB42.MAN_ON",
              "--period",
              "20ms",
              "--duration",
              "1500ms",
              "--out",
              archive)
          .ok();
    }
    List<String> rows = exported(archive);
    assertThat(rows.get(0))
        .isEqualTo("time,timestamp,SP_INT,DB41.DBD20:REAL,I4.2,DB9.DBW0,2/DB42.MAN_ON");
    assertThat(rows.get(rows.size() - 1)).endsWith(",50,1.5,0,,0");
    assertThat(folder.resolve("a-earlier-002.trend")).hasContent("precious");
  }

  @Test
  void aCapHoldsTheRequestsDownAndTheLoadIsTold() throws IOException {
    Path archive = folder.resolve("a.trend");
    try (ServedPlant plant = new ServedPlant(Scenarios.load("cont_c"))) {
      CliRun.of("record", plant.url(), "--max-requests", -1, "--out", archive).fails(2, "no cap");
      CliRun run =
          CliRun.of(
              "record",
              plant.url(),
              "--signals",
              "MW10",
              "--period",
              "1ms",
              "--duration",
              "500ms",
              "--max-requests",
              20,
              "--out",
              archive);
      run.ok();
      assertThat(run.err()).containsPattern("Load on .*: ([12]?[0-9]) requests/s");
    }
  }

  @Test
  void aSimulatedRunGivesBackItsProcess() throws IOException {
    Path archive = folder.resolve("a.trend");
    CliRun.of("simulate", "cont_c", "--out", archive).ok();
    assertThat(exported(archive)).hasSize(3002);
    for (Path file : List.of(archive, folder.resolve("out.csv"))) {
      assertThat(
              CliRun.of(
                      "identify",
                      file,
                      "--input",
                      "controller.LMN",
                      "--output",
                      "controller.PV",
                      "--json")
                  .json()
                  .get("gain")
                  .asDouble())
          .isCloseTo(1.5, withinPercentage(3));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @org.junit.jupiter.api.condition.DisabledOnOs(org.junit.jupiter.api.condition.OS.WINDOWS)
  void aSignalEndsItCleanlyAndAKillLosesNothingThatIsASecondOld(boolean kill)
      throws IOException, InterruptedException {
    Path archive = folder.resolve("a.trend");
    Process server = start("serve", "cont_c", "--port", 0);
    Process recorder = null;
    try {
      String port = lineWith(server, "Listening.*").replaceAll(".*:(\\d+),.*", "$1");
      recorder = start("record", "s7://127.0.0.1:" + port, "--period", "10ms", "--out", archive);
      int reported = Integer.parseInt(lineWith(recorder, ".*: \\d{3,} samples.*").split(" ")[1]);
      Thread.sleep(1000);
      if (kill) {
        recorder.toHandle().destroyForcibly();
      } else {
        recorder.toHandle().destroy();
      }
      assertThat(recorder.waitFor()).isEqualTo(kill ? 137 : 0);
      assertThat(exported(archive).size()).isGreaterThan(reported);
    } finally {
      Stream.of(server, recorder).filter(Objects::nonNull).forEach(Process::destroyForcibly);
    }
  }
}
