package loopdesk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import loopdesk.core.plc.Addresses;
import loopdesk.core.simulation.Scenarios;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole job on a served plant whose program copies setpoint, mode and parameters from DB10. */
public class BindingCommandsTest {
  @TempDir Path folder;

  @BeforeEach
  void keepTheJournalHere() {
    System.setProperty("loopdesk.home", folder.toString());
  }

  /** With a process of about a second, because a test over a link takes real time. */
  public static ServedPlant quickPlant() throws IOException {
    ServedPlant plant =
        new ServedPlant(
            Scenarios.with(
                Scenarios.load("wired"),
                List.of(
                    "process.TM_LAG1=700ms",
                    "process.TM_LAG2=300ms",
                    "process.TM_LAG3=100ms",
                    "panel.TI_SEC=1",
                    "panel.P_GAIN=0.4")));
    plant.cpu.advance(Duration.ofMinutes(2));
    plant.cpu.setWritable(true);
    plant.cpu.run();
    return plant;
  }

  @Test
  void aWiredLoopIsTunedByWatchingAndThenGetsItsParametersThroughBindings() throws Exception {
    try (ServedPlant plant = quickPlant()) {
      Path file = folder.resolve("oven.loop");
      CliRun.of("db", "new", "CONT_C", file).ok();
      CliRun.of("db", "set", file, "--cpu", plant.url(), "GAIN=2", "--write")
          .fails(1, "overwritten");
      int writes = plant.proxy.writes().size();
      CliRun.of("db", "bind", file, "GAIN=DB10.DBD8:REAL", "TI=DB10.DBW12:INT*1s").ok();

      StringWriter out = new StringWriter();
      StringWriter prompts =
          new StringWriter() {
            @Override
            public void write(String text, int from, int length) {
              super.write(text, from, length);
              if (text.startsWith("Make the step now") || text.startsWith("Go back now")) {
                plant.cpu.write(Addresses.parse("DB10.DBW0"), text.startsWith("Make") ? 560 : 500);
              }
            }
          };
      int status =
          Cli.run(
              new PrintWriter(out),
              new PrintWriter(prompts),
              "test",
              file.toString(),
              "--cpu",
              plant.url(),
              "--by",
              "watching",
              "--time-limit",
              "50s",
              "--json");
      JsonNode found = new CliRun(status, out.toString(), prompts.toString()).json();
      assertThat(prompts.toString()).contains("change the setpoint from 50 to 55", "back to 50");
      assertThat(found.at("/model/gain").asDouble()).isCloseTo(1.5, withinPercentage(10));
      assertThat(found.get("enter").findValuesAsText("source")).contains("DB10.DBD8:REAL");
      assertThat(plant.proxy.writes()).hasSize(writes);

      CliRun.of("backup", plant.url(), folder.resolve("a.backup"), "--db", 41, "--loop", file).ok();
      double gain = found.at("/parameters/GAIN").asDouble();
      assertThat(
              CliRun.of("db", "set", file, "--cpu", plant.url(), "GAIN=" + gain, "TI=2s", "--write")
                  .ok()
                  .out())
          .contains("DB10.DBW12:INT (1 → 2)", "DB41.DBD24");
      assertThat(plant.cpu.get("controller.GAIN")).isCloseTo(gain, within(1e-4));
      CliRun.of("restore", folder.resolve("a.backup"), plant.url(), "--write").ok();
      assertThat(plant.cpu.get("controller.TI")).isEqualTo(1000);
    }
  }

  @Test
  void aGenericLoopIsShownRecordedAndWritten() throws IOException {
    try (ServedPlant plant = quickPlant()) {
      Path file = folder.resolve("own.loop");
      CliRun.of("db", "new", "GENERIC", file).ok();
      CliRun.of("db", "show", file, "--cpu", plant.url()).fails(2, "Bind SP, PV, LMN");
      CliRun.of(
              "db",
              "bind",
              file,
              "SP=DB10.DBW0/10",
              "PV=DB41.DBD92",
              "LMN=DB41.DBD72",
              "GAIN=DB10.DBD8[0..5]")
          .ok();
      assertThat(
              CliRun.of("db", "show", file, "--cpu", plant.url(), "--json")
                  .json()
                  .at("/values/SP")
                  .asDouble())
          .isEqualTo(50);
      CliRun.of(
              "record",
              file,
              "--cpu",
              plant.url(),
              "--duration",
              "500ms",
              "--out",
              folder.resolve("a.trend"))
          .ok();
      CliRun.of("export", folder.resolve("a.trend"), folder.resolve("a.csv")).ok();
      assertThat(Files.readAllLines(folder.resolve("a.csv")).get(1).split(",")[2])
          .matches("50(\\.0)?");
      CliRun.of("db", "set", file, "--cpu", plant.url(), "SP=55", "--write").fails(2, "range");
      CliRun.of("db", "set", file, "--cpu", plant.url(), "GAIN=0.5", "--write").ok();
      assertThat(plant.cpu.get("panel.P_GAIN")).isEqualTo(0.5);
      assertThat(plant.proxy.writes()).hasSize(1);
    }
  }
}
