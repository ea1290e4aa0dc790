package loopdesk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import loopdesk.core.base.Json;
import loopdesk.core.base.UserFolders;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Instance;
import loopdesk.core.guided.UnrulyCpu;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.write.RestorePoints;
import loopdesk.core.write.WritePlan;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class WriteCommandsTest {
  @TempDir Path folder;

  @BeforeEach
  void keepTheJournalHere() {
    System.setProperty("loopdesk.home", folder.toString());
  }

  private static ServedPlant settled(String... assignments) throws IOException {
    ServedPlant plant =
        new ServedPlant(Scenarios.with(Scenarios.load("cont_c"), List.of(assignments)));
    plant.cpu.advance(Duration.ofMinutes(10));
    plant.cpu.setWritable(true);
    return plant;
  }

  private static CliRun set(ServedPlant plant, Object... rest) {
    return CliRun.of(
        Stream.concat(Stream.of("db", "set", plant.url(), "--db", 41), Stream.of(rest)).toArray());
  }

  @Test
  void aDryRunSaysWhereTheOutputWillJumpAndAWrongTypeIsRefused() throws IOException {
    try (ServedPlant plant = settled()) {
      JsonNode planned = set(plant, "I_SEL=false", "--json").json();
      assertThat(planned.get("changes").toString())
          .isEqualTo("[{\"name\":\"I_SEL\",\"old\":true,\"new\":false,\"outcome\":\"planned\"}]");
      assertThat(planned.at("/output/now").asDouble()).isCloseTo(33.3, within(0.1));
      assertThat(planned.at("/output/next").asDouble()).isCloseTo(0, within(0.1));
      assertThat(set(plant, "MAN_ON=true").ok().out())
          .contains("will jump from 33.33 to 0", "--bumpless");
      set(plant, "I_SEL=false", "--bumpless", "--write").fails(1, "No route", "MAN_ON=true");
      set(plant, "--type", "PULSEGEN", "PER_TM=6m", "--write").fails(1, "holds CONT_C");
      assertThat(plant.proxy.writes()).isEmpty();
    }
  }

  @Test
  void bumplessGoesThroughManualAndBack() throws IOException {
    try (ServedPlant plant = settled("controller.TI=1h")) {
      plant.cpu.run();
      double output = plant.cpu.get("controller.LMN");
      JsonNode done = set(plant, "GAIN=4", "--bumpless", "--write", "--json").json();
      assertThat(done.get("changes").findValuesAsText("outcome")).containsExactly("confirmed");
      assertThat(done.get("detours").findValuesAsText("name"))
          .containsExactly("MAN", "MAN_ON", "MAN_ON", "MAN");
      assertThat(plant.cpu.get("controller.ER")).isGreaterThan(5);
      assertThat(plant.cpu.get("controller.LMN")).isCloseTo(output, within(1.0));
      assertThat(plant.cpu.get("controller.MAN_ON")).isZero();
    }
  }

  @Test
  void aBackupIsNotRestoredToAnotherStationAtItsAddressUnasked() throws IOException {
    try (ServedPlant plant = settled();
        ServedPlant other = new ServedPlant(Scenarios.load("cascade"))) {
      Path backup = folder.resolve("a.backup");
      CliRun.of("backup", plant.url(), backup).ok();
      assertThat(CliRun.of("restore", backup, other.url()).ok().err())
          .contains("Warning", "another station");
      plant.proxy.switchTo(other.proxy.endpoint());
      CliRun.of("restore", backup, plant.url(), "--write")
          .fails(1, "another station", "--other-cpu");
      assertThat(other.proxy.writes()).isEmpty();
      CliRun.of("restore", backup, plant.url(), "--write", "--other-cpu").ok();
      assertThat(other.cpu.get("controller.GAIN")).isEqualTo(1.5);
    }
  }

  @Test
  void aDamagedRestorePointIsNamedAndCanBeForgotten() throws IOException {
    Path file =
        Files.createDirectories(RestorePoints.folderOf(UserFolders.current())).resolve("a.json");
    Files.writeString(file, "{");
    try (ServedPlant plant = settled()) {
      CliRun.of("recover", plant.url()).fails(1, "a.json is damaged");
      CliRun.of("recover", plant.url(), "--forget").ok();
      assertThat(file).doesNotExist();
    }
  }

  @Test
  void aTenthOfTheRangeGivesATenthOfTheGain() {
    Function<Integer, Double> gain =
        range ->
            CliRun.of(
                    "design",
                    "--gain",
                    2,
                    "--lag1",
                    40,
                    "--dead-time",
                    5,
                    "--cycle",
                    "100ms",
                    "--type",
                    "PID_CP",
                    "--set",
                    "NM_PVLR=0",
                    "--set",
                    "NM_PVHR=" + range,
                    "--json")
                .json()
                .at("/parameters/GAIN")
                .asDouble();
    assertThat(gain.apply(10)).isCloseTo(gain.apply(100) / 10, withinPercentage(0.01));
  }

  private static List<String> test(ServedPlant plant, String by) {
    return List.of(
        "test",
        plant.url(),
        "--db",
        "41",
        "--by",
        by,
        "--step",
        "8",
        "--low",
        "20",
        "--high",
        "90",
        "--time-limit",
        "5m",
        "--write",
        "--json");
  }

  @Test
  void aTestProposesParametersAndWritesOnlyItsStep() throws IOException {
    try (ServedPlant plant =
        settled(
            "process.TM_LAG1=1s",
            "process.TM_LAG2=0ms",
            "process.TM_LAG3=0ms",
            "process.DEAD_TM=300ms",
            "controller.GAIN=0.5",
            "controller.TI=1s")) {
      CliRun.of("test", plant.url(), "--by", "output", "--time-limit", "5m")
          .fails(2, "--write", "--low");
      JsonNode result = CliRun.inStepWith(plant, test(plant, "setpoint").toArray()).json();
      assertThat(result.get("ending").asText()).isEqualTo("done");
      assertThat(result.at("/model/gain").asDouble()).isCloseTo(1.5, withinPercentage(10));
      assertThat(result.at("/parameters/GAIN").asDouble()).isBetween(0.2, 3.0);
      assertThat(plant.proxy.writes()).containsOnly("41.6+4");
      assertThat(plant.cpu.get("controller.SP_INT")).isEqualTo(50);
    }
  }

  /** Starts an output step in a process of its own, and waits until the loop is in manual. */
  private Process testInManual(ServedPlant plant) throws IOException {
    plant.cpu.run();
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dloopdesk.home=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                "loopdesk.app.Main"));
    command.addAll(test(plant, "output"));
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    while (process.isAlive() && plant.cpu.get("controller.MAN_ON") == 0) {
      LockSupport.parkNanos(20_000_000);
    }
    assertThat(process.isAlive()).isTrue();
    return process;
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Java cannot send it SIGTERM")
  void sigtermAbortsATestAndPutsTheLoopBack() throws IOException, InterruptedException {
    try (ServedPlant plant = settled()) {
      Process process = testInManual(plant);
      process.destroy();
      assertThat(process.waitFor()).isNotZero();
      assertThat(Json.read(folder.resolve("out")).get("ending").asText()).isEqualTo("aborted");
      assertThat(plant.cpu.get("controller.MAN_ON")).isZero();
      assertThat(CliRun.of("recover", plant.url()).ok().out()).contains("Nothing has been left");
    }
  }

  @Test
  void aTestOwnsItsLoopUntilItsProcessDiesAndThenItIsRecovered()
      throws IOException, InterruptedException {
    try (ServedPlant plant = settled()) {
      Process process = testInManual(plant);
      try {
        set(plant, "GAIN=2", "--write").fails(1, "A test has this loop");
        set(plant, "MAN_ON=true", "--write").fails(1, "only for a test");
        CliRun.of("recover", plant.url(), "--write").fails(1, "A test has this loop");
      } finally {
        process.destroyForcibly().waitFor();
      }
      CliRun.of(test(plant, "output").toArray()).fails(1, "has not been taken back");
      assertThat(CliRun.of("recover", plant.url()).ok().out()).contains("TRUE -> FALSE");
      assertThat(plant.cpu.get("controller.MAN_ON")).isOne();
      CliRun.of("recover", plant.url(), "--write").ok();
      assertThat(plant.cpu.get("controller.MAN_ON")).isZero();
    }
  }

  @Test
  void amongMultiInstancesThatTheCpuDoesNotListAWriteNeedsItsOffset() throws IOException {
    Instance instance = ContC.TYPE.create();
    try (ServedPlant plant =
        new ServedPlant(
            ServedPlant.holding(
                Map.of(new Location(41, 0), instance, new Location(41, 126), instance)))) {
      set(plant, "GAIN=3", "--write").fails(2, "--offset");
      Path source = folder.resolve("first.awl");
      CliRun.of("db", "export", plant.url(), source, "--db", 41, "--offset", 0, "--type", "CONT_C")
          .ok();
      assertThat(Files.readString(source)).doesNotContain("DATA_BLOCK");
      UnrulyCpu silent = new UnrulyCpu(plant.cpu);
      silent.tells = false;
      LoopPort port = new LoopPort(silent, ContC.TYPE, new Location(41, 0));
      boolean guessed = WritePlan.of(port, Map.of(ContC.GAIN, 3.0)).isOneOfSeveral();
      assertThatThrownBy(() -> new SourceOptions().requireKnownPlace(guessed, port))
          .hasMessageContaining("--offset");
      assertThat(plant.proxy.writes()).isEmpty();
    }
  }
}
