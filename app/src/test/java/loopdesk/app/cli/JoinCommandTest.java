package loopdesk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import loopdesk.core.guided.StandIns;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JoinCommandTest {
  @TempDir Path folder;

  @Test
  void twoInstancesOfACpuAreShownRecordedAndWrittenAsOneLoop() throws IOException {
    System.setProperty("loopdesk.home", folder.toString());
    try (ServedPlant plant = new ServedPlant(StandIns.modular(StandIns.PID, StandIns.STAGE, 1))) {
      plant.cpu.advance(Duration.ofMinutes(1));
      plant.cpu.setWritable(true);
      plant.cpu.run();
      Path file = folder.resolve("oven.loop");
      CliRun.of("db", "join", plant.url(), file, "--db", 19).fails(2, "--with", "DB20");
      CliRun.of("db", "join", plant.url(), file, "--db", 41).fails(2, "no half");
      CliRun.of("db", "join", plant.url(), file, "--db", 19, "--with", "DB41").fails(2, "LMNGEN_C");
      assertThat(file).doesNotExist();
      assertThat(
              CliRun.of("db", "join", plant.url(), file, "--db", 19, "--with", "DB20").ok().out())
          .contains("Bind SP");
      CliRun.of(
              "db",
              "join",
              plant.url(),
              file,
              "--db",
              20,
              "--with",
              "DB19",
              "--setpoint",
              StandIns.SETPOINT)
          .ok();

      JsonNode values =
          CliRun.of("db", "show", file, "--cpu", plant.url(), "--json").json().get("values");
      assertThat(values.get("SP").asDouble()).isEqualTo(50);
      assertThat(values.get("PV").asDouble()).isCloseTo(50, within(0.25));
      assertThat(values.get("out.LMN").asDouble()).isCloseTo(50 / 1.2, within(0.2));

      Path trend = folder.resolve("oven.trend");
      Path table = folder.resolve("oven.csv");
      CliRun.of("record", file, "--cpu", plant.url(), "--duration", "1s", "--out", trend).ok();
      CliRun.of("export", trend, table).ok();
      List<String> rows = Files.readAllLines(table);
      assertThat(rows.get(0)).contains("SP", "PV", "LMN");
      assertThat(rows).anyMatch(row -> row.contains("41.5"));

      CliRun.of(
              "db", "set", file, "--cpu", plant.url(), "pid.GAIN=0.9", "out.LMN_HLM=80", "--write")
          .ok();
      assertThat(plant.proxy.writes()).containsExactlyInAnyOrder("19.8+4", "20.0+4");
      CliRun.of("db", "export", file, folder.resolve("oven.awl")).fails(2, "no DB of its own");
    }
  }
}
