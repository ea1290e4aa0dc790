package loopdesk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MoreControllersCommandsTest {
  @TempDir Path folder;

  @Test
  void aContCBecomesATiaSource() {
    Path old = folder.resolve("a.loop");
    Path source = folder.resolve("a.db");
    CliRun.of("db", "new", "CONT_C", old).ok();
    CliRun.of("db", "set", old, "GAIN=-3", "LMN_FAC=0.5", "CYCLE=100ms", "INT_HOLD=1").ok();
    JsonNode report = CliRun.of("db", "convert", old, "pid_compact", source, "--json").json();
    assertThat(report.path("losses").toString()).contains("INT_HOLD");
    assertThat(report.path("loadDifference").asDouble()).isBetween(0.0, 2.0);
    JsonNode values = CliRun.of("db", "show", source, "--json").json().path("values");
    assertThat(values.path("Retain.CtrlParams.Gain").asDouble()).isEqualTo(1.5);
    assertThat(values.path("Config.InvertControl").asBoolean()).isTrue();
    CliRun.of("db", "convert", old, "PULSEGEN", source).fails(2, "can become");
  }

  @Test
  void blockTakesNestedNames() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("in.csv"),
            "Mode,Setpoint,Retain.CtrlParams.Gain,Retain.CtrlParams.Ti\n3,10,2.5,0\n");
    List<List<String>> rows =
        CliRun.of("block", "PID_Compact", table)
            .ok()
            .out()
            .lines()
            .map(line -> List.of(line.split(",")))
            .toList();
    assertThat(Double.parseDouble(rows.get(1).get(rows.get(0).indexOf("Output")))).isEqualTo(25);
  }

  private static JsonNode design(String... more) {
    return CliRun.of(
            Stream.concat(
                    Stream.of(
                        "design",
                        "--gain",
                        "2",
                        "--lag1",
                        "100",
                        "--lag2",
                        "5",
                        "--dead-time",
                        "2",
                        "--cycle",
                        "1s",
                        "--json"),
                    Stream.of(more))
                .toArray())
        .json();
  }

  @Test
  void aProposalHasTheBlocksWeightsAndZone() {
    JsonNode compact = design("--type", "PID_Compact", "--overshoot", "3");
    assertThat(compact.path("parameters").path("Retain.CtrlParams.PWeighting").asDouble(1))
        .as(compact.toString())
        .isLessThan(1);
    assertThat(compact.path("parameters").has("Retain.CtrlParams.DWeighting")).isTrue();
    JsonNode fb58 =
        design("--type", "FB58", "--set", "CONZ_ON=1", "--overshoot", "3").path("parameters");
    assertThat(fb58.path("CON_ZONE").asDouble() * fb58.path("GAIN").asDouble())
        .isCloseTo(250, within(0.1));
    assertThat(fb58.path("PFAC_SP").asDouble(1)).isLessThan(1);
    assertThat(design("--type", "PID_FM").toString()).contains("unconfirmed");
  }
}
