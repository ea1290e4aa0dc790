package loopdesk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Instance;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.plc.Location;
import loopdesk.core.tuning.HardCases;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.TrueProcess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What {@code identify}, {@code design} and {@code tune} say when the data or the aim ask for more.
 */
class TuningDoubtsTest {
  private static final TrueProcess OVEN = TrueProcess.lags("oven", 2, 6, 80, 12);
  private static final String FURNACE =
      "design --gain 8 --lag1 3600 --lag2 60 --dead-time 50 --cycle 2s ";
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("record.csv"), text);
  }

  private Path file(Recording recording) throws IOException {
    return file(TuningCommandsTest.csv(recording));
  }

  private static CliRun run(String arguments) {
    return CliRun.of((Object[]) arguments.split(" ", -1));
  }

  @Test
  void everyResultHasAVerdictAndTheNextStep() throws IOException {
    Path file = file(OVEN.stepTest(600, 200, 0.003, 1));
    JsonNode good = CliRun.of("tune", file, "--cycle", "1s", "--json").json();
    assertThat(List.of(good.path("verdict").asText(), good.at("/model/verdict").asText()))
        .containsOnly("good");
    assertThat(good.path("consent")).isEmpty();
    assertThat(CliRun.of("identify", file, "--to", "170").ok().out())
        .contains("Verdict: Doubtful. Record for about");
    JsonNode doubtful = CliRun.of("tune", file, "--to", "170", "--cycle", "1s", "--json").json();
    assertThat(doubtful.path("verdict").asText()).isEqualTo("doubtful");
    assertThat(doubtful.path("consent").toString()).contains("Record for about");
  }

  @Test
  void aLoopAtAConstantSetpointIsRefused() throws IOException {
    Path file = file(HardCases.of("cl_upset", 1).recording());
    CliRun.of("tune", file, "--cycle", "1s").fails(2, "constant setpoint", "setpoint must move");
    CliRun.of("identify", file, "--setpoint", "none").fails(2, "setpoint must move", "--setpoint");
    CliRun.of("identify", file, "--setpoint", "y").fails(2, "already the input or the output");
  }

  @Test
  void anInputOfZeroAndOneIsAskedAbout() throws IOException {
    Path file = file(OVEN.stepTest(600, 200, 0.003, 1).converted(u -> (u - 40) / 10, y -> y));
    CliRun.of("tune", file, "--cycle", "1s").fails(2, "how it was recorded", "--input-as fraction");
    JsonNode result =
        CliRun.of("tune", file, "--cycle", "1s", "--input-as", "fraction", "--json").json();
    assertThat(result.at("/model/gain").asDouble()).isCloseTo(0.2, withinPercentage(2));
    assertThat(
            CliRun.of("tune", file, "--cycle", "1s", "--input-as", "block", "--json")
                .json()
                .at("/model/gain")
                .asDouble())
        .isCloseTo(20, withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource({"-3, opposite sign", "0.05, times the present one", "90, times the proposed one"})
  void aProposalAgainstTheWorkingControllerNeedsConsent(double gain, String words)
      throws IOException {
    Instance db = ContC.TYPE.create();
    db.set(ContC.GAIN, gain);
    Path loop = folder.resolve("oven.loop");
    LoopFile.write(Loop.of("Oven", db, new Location(41, 0)), loop);
    JsonNode result =
        CliRun.of("tune", file(OVEN.stepTest(600, 200, 0.003, 1)), "--loop", loop, "--json").json();
    assertThat(result.at("/model/verdict").asText()).isEqualTo("good");
    assertThat(result.path("verdict").asText()).isEqualTo("doubtful");
    assertThat(result.path("consent").toString()).contains(words);
  }

  @Test
  void aMeasuredDisturbanceIsFoundByItsNameAndFitted() throws IOException {
    Recording test = OVEN.stepTest(900, 300, 0.003, 1);
    double[] feed = IntStream.range(0, 300).mapToDouble(i -> i > 45 && i < 170 ? 8 : 5).toArray();
    double[] effect = TrueProcess.lags("feed", -4, 9, 30).record(3, feed, 0, 0).output();
    Path file =
        file(
            IntStream.range(0, 300)
                .mapToObj(
                    i ->
                        test.time()[i]
                            + ","
                            + test.input()[i]
                            + ","
                            + (test.output()[i] + effect[i])
                            + ","
                            + feed[i]
                            + "\n")
                .collect(Collectors.joining("", "t,u,y,disturbance\n", "")));
    JsonNode model = CliRun.of("identify", file, "--json").json();
    assertThat(model.path("verdict").asText()).isEqualTo("good");
    assertThat(model.path("gain").asDouble()).isCloseTo(2, withinPercentage(1));
    assertThat(model.at("/disturbance/gain").asDouble()).isCloseTo(-4, withinPercentage(2));
    assertThat(model.at("/disturbance/lag1").asDouble()).isCloseTo(30, withinPercentage(5));
    assertThat(model.at("/disturbance/deadTime").asDouble()).isCloseTo(9, within(1.0));
  }

  @Test
  void theOvershootIsAlwaysPrintedAndCanBeBounded() {
    TrueProcess furnace = TrueProcess.lags("furnace", 8, 50, 3600, 60);
    JsonNode free = run(FURNACE + "--json").json();
    assertThat(free.path("overshoot").asDouble())
        .isGreaterThan(20)
        .isCloseTo(100 * furnace.overshoot(TuningCommandsTest.pid(free), 1, 1, 2), within(0.3));
    JsonNode gentle = run(FURNACE + "--overshoot 10 --json").json();
    assertThat(100 * furnace.overshoot(TuningCommandsTest.pid(gentle), 1, 1, 2))
        .isBetween(9.5, 10.0);
    assertThat(run(FURNACE + "--overshoot 10").ok().out())
        .contains("overshoot after a setpoint step 10 %", "The price: 2.", "through a lag of");
    assertThat(
            run(FURNACE + "--overshoot 10 --type TCONT_CP --json")
                .json()
                .at("/parameters/PFAC_SP")
                .asDouble())
        .isBetween(0.3, 0.9);
    run(FURNACE + "--overshoot -1").fails(2, "overshoot");
  }

  @Test
  void designKnowsLevelsInverseResponsesAndOscillations() {
    String tank =
        "design --gain 0.002 --integrating --dead-time 5 --cycle 1s --json --level-swing 20";
    assertThat(run(tank + " --flow-step 10").json().at("/parameters/GAIN").asDouble())
        .isCloseTo(0.37, within(0.01));
    run(tank).fails(2, "--flow-step");
    run(FURNACE + "--level-swing 20 --flow-step 10").fails(2, "integrates");
    Pid swinging =
        TuningCommandsTest.pid(
            run("design --gain 1 --lag1 10 --damping 0.2 --dead-time 3 --cycle 200ms --json")
                .json());
    assertThat(TrueProcess.lags("", 1, 3).over(1, 4, 100).ms(swinging, 0.2))
        .isCloseTo(1.4, within(0.02));
    Pid inverse =
        TuningCommandsTest.pid(
            run("design --gain 1 --lag1 30 --lag2 2 --zero 15 --dead-time 4 --cycle 200ms --json")
                .json());
    assertThat(
            new TrueProcess("", List.of(1.0, -15.0), List.of(1.0, 32.0, 60.0), 4).ms(inverse, 0.2))
        .isCloseTo(1.4, within(0.02));
  }
}
