package loopdesk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Instance;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.plc.Location;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.TrueProcess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TuningCommandsTest {
  private static final TrueProcess OVEN = TrueProcess.lags("oven", 2, 6, 80, 12);
  @TempDir Path folder;

  static String csv(Recording test) {
    boolean withSetpoint = test.setpoint().length > 0;
    return IntStream.range(0, test.size())
        .mapToObj(
            i ->
                test.time()[i]
                    + ","
                    + test.input()[i]
                    + ","
                    + test.output()[i]
                    + (withSetpoint ? "," + test.setpoint()[i] : "")
                    + "\n")
        .collect(Collectors.joining("", withSetpoint ? "t,u,y,SP\n" : "t,u,y\n", ""));
  }

  static Pid pid(JsonNode result) {
    JsonNode values = result.path("parameters");
    return Pid.of(
        values.path("GAIN").asDouble(),
        values.path("TI").asDouble() / 1000,
        values.path("TD").asDouble() / 1000,
        values.path("TM_LAG").asDouble() / 1000);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("step.csv"), text);
  }

  private Path stepTest() throws IOException {
    return file(csv(OVEN.stepTest(600, 400, 0.003, 1)));
  }

  private static CliRun design(String arguments) {
    return CliRun.of((Object[]) ("design " + arguments).split(" ", -1));
  }

  @Test
  void identifyPrintsTheModel() throws IOException {
    JsonNode model =
        CliRun.of("identify", stepTest(), "--time", "1", "--input", "U", "--output", "3", "--json")
            .json();
    assertThat(model.fieldNames())
        .toIterable()
        .startsWith("model", "gain", "lag1", "lag2", "deadTime", "rmse", "warnings");
    assertThat(model.path("model").asText()).isEqualTo("sopdt");
    assertThat(model.path("gain").asDouble())
        .isCloseTo(2, withinPercentage(1))
        .isBetween(
            model.at("/intervals/gain/0").asDouble(), model.at("/intervals/gain/1").asDouble());
    assertThat(model.path("lag1").asDouble()).isCloseTo(80, withinPercentage(2));
    assertThat(model.path("warnings")).isEmpty();
    assertThat(CliRun.of("identify", stepTest(), "--model", "fopdt").ok().out())
        .contains("First order", "from u to y", "95 % interval");
    assertThat(
            CliRun.of("identify", stepTest(), "--time-unit", "min", "--json")
                .json()
                .path("lag1")
                .asDouble())
        .isCloseTo(4800, withinPercentage(2));
  }

  @Test
  void aRangeAndTheInputBeforeItCanBeGiven() throws IOException {
    CliRun.of("identify", stepTest(), "--from", "1m").fails(2, "never moved", "step test");
    assertThat(
            CliRun.of("identify", stepTest(), "--from", "60", "--u0", "40,0", "--json")
                .json()
                .path("gain")
                .asDouble())
        .isCloseTo(2, withinPercentage(1));
    assertThat(CliRun.of("identify", stepTest(), "--to", "170").ok().out())
        .contains("Warning: The record is too short");
  }

  @Test
  void badInputIsNamed() throws IOException {
    CliRun.of("identify", folder.resolve("none.csv")).fails(2, "none.csv");
    CliRun.of("identify", stepTest(), "--input", "valve")
        .fails(2, "no column \"valve\"", "2 \"u\"");
    CliRun.of("identify", stepTest(), "--model", "third").fails(2, "--model");
    CliRun.of("identify", stepTest(), "--encoding", "latin 99").fails(2, "no encoding");
    CliRun.of("identify", file("t,u,y\n0,1,2\n1,2,3\n")).fails(2, "Only 2 samples");
    design("--gain 0 --lag1 5 --cycle 1s").fails(2, "gain");
    design("--gain 1 --lag1 -5 --cycle 1s").fails(2, "negative");
    design("--gain 1 --lag1 5 --cycle 1s --ms 1").fails(2, "Ms must be");
    design("--gain 1 --lag1 5 --cycle 0s").fails(2, "cycle");
    design("--gain 1 --lag1 5").fails(2, "--cycle");
    design("--gain 1 --lag1 5 --cycle 1s --type CONT_S --controller pid").fails(2, "no D action");
    design("--gain 1 --lag1 5 --cycle 1s --type PULSEGEN").fails(2, "no controller");
  }

  @Test
  void designGivesTheBlocksOwnValues() {
    String oven = "--gain 2 --lag1 80 --lag2 12 --dead-time 6 --cycle 100ms --json ";
    JsonNode pid = design(oven + "--controller pid --ms 1,6").json();
    assertThat(pid.path("parameters").fieldNames())
        .toIterable()
        .containsExactly("GAIN", "TI", "TD", "TM_LAG", "D_SEL");
    assertThat(pid.at("/parameters/D_SEL").booleanValue()).isTrue();
    assertThat(OVEN.ms(pid(pid), 0.1))
        .isCloseTo(1.6, within(0.01))
        .isCloseTo(pid.path("ms").asDouble(), within(0.005));
    JsonNode pi = design(oven + "--controller pi --rules").json();
    assertThat(pi.path("parameters").toString())
        .endsWith("\"TD\":0,\"TM_LAG\":50,\"D_SEL\":false}");
    assertThat(pi.path("rules")).hasSize(5);
    assertThat(pid(design(oven + "--controller pi --set LMN_FAC=0.5").json()).gain())
        .isCloseTo(2 * pid(pi).gain(), withinPercentage(0.01));
    assertThat(design(oven + "--type BASIC_PID").json().path("parameters").fieldNames())
        .toIterable()
        .containsExactly("gain", "reset", "rate");
    assertThat(design(oven + "--type CONT_S").json().path("parameters").fieldNames())
        .toIterable()
        .containsExactly("GAIN", "TI");
    assertThat(pid(design(oven + "--noise 0.5").json()).noiseGain(0.1))
        .isCloseTo(4, withinPercentage(1));
    assertThat(design("--gain 0.01 --integrating --dead-time 1m --cycle 1s").ok().out())
        .contains("PID for CONT_C", "TM_LAG", "Ms 1.40");
  }

  @Test
  void tuneTakesTheBlockFromALoopAndWritesTheReport() throws IOException {
    Path loop = folder.resolve("oven.loop");
    Instance db = ContC.TYPE.create();
    db.set(ContC.CYCLE, 500);
    LoopFile.write(Loop.of("Oven", db, new Location(41, 0)), loop);
    Path report = folder.resolve("report.html");
    JsonNode result =
        CliRun.of("tune", stepTest(), "--loop", loop, "--report", report, "--json").json();
    assertThat(result.at("/model/model").asText()).isEqualTo("sopdt");
    assertThat(OVEN.ms(pid(result), 0.5)).isBetween(1.3, 1.48);
    assertThat(report)
        .content()
        .contains("Commissioning report: oven", "Present", "Proposed", "not applied");
    CliRun.of("tune", stepTest(), "--cycle", "1s", "--report", loop).fails(2, ".html");
  }

  @Test
  void tuneScalesRawSignals() throws IOException {
    double plain = pid(CliRun.of("tune", stepTest(), "--cycle", "1s", "--json").json()).gain();
    Path raw =
        file(
            csv(OVEN.stepTest(600, 400, 0.003, 1).converted(u -> u * 276.48, y -> y * 276.48 / 4))
                .replace("t,u,y", "t,LMN_PER,PV_PER"));
    assertThat(
            pid(CliRun.of(
                        "tune",
                        raw,
                        "--cycle",
                        "1s",
                        "--set",
                        "PV_FAC=4",
                        "--input",
                        "2",
                        "--output",
                        "3",
                        "--json")
                    .json())
                .gain())
        .isCloseTo(plain, withinPercentage(1));
  }
}
