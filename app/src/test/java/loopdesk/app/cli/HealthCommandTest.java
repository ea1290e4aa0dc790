package loopdesk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.health.MadeLoop;
import loopdesk.core.multiloop.TruePath;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class HealthCommandTest {
  @TempDir Path folder;

  private Path table(String name, String header, MadeLoop.Fault... faults) throws IOException {
    List<double[][]> runs =
        Stream.of(faults).map(fault -> new MadeLoop(fault, 500).run(4000)).toList();
    List<String> lines = new ArrayList<>(List.of(header));
    for (int i = 0; i < 4000; i++) {
      int row = i;
      lines.add(
          2 * i
              + runs.stream()
                  .flatMap(Stream::of)
                  .map(signal -> "," + (float) signal[row])
                  .collect(Collectors.joining()));
    }
    return Files.write(folder.resolve(name), lines);
  }

  @Test
  void tablesAreNamedAfterTheirFilesAndReported() throws IOException {
    Path report = folder.resolve("health.html");
    Path sticks = table("feed.csv", "time,SP,PV,OP", MadeLoop.Fault.STICTION);
    JsonNode result =
        CliRun.of(
                "health",
                table("calm.csv", "time,SP,PV,OP", MadeLoop.Fault.NONE),
                sticks,
                "--json",
                "--report",
                report)
            .json();
    JsonNode calm = result.path("loops").path(0);
    JsonNode feed = result.path("loops").path(1);
    assertThat(calm.toString())
        .contains(
            "\"name\":\"calm\",\"oscillating\":false,\"period\":null",
            "\"stiction\":false,\"findings\":[]");
    assertThat(feed.toString())
        .contains("\"name\":\"feed\",\"oscillating\":true", "\"stiction\":true", "\"rank\":1");
    assertThat(result.path("roots")).isEmpty();
    assertThat(report).content().contains("feed: Stiction", "valve test");
    assertThat(CliRun.of("health", sticks, "--earlier", sticks).ok().out())
        .contains("Much the same");
  }

  @Test
  void tenMinutesOfThePracticePlantShowItsSevenFaults() {
    Path archive = folder.resolve("practice.trend");
    String signals =
        Scenarios.load(Scenarios.PRACTICE).blocks().stream()
            .map(Scenario.Placed::name)
            .filter(name -> !name.contains("_"))
            .flatMap(
                name ->
                    Stream.of("SP_INT", "PV", "LMN", "MAN_ON").map(signal -> name + "." + signal))
            .collect(Collectors.joining(","));
    CliRun.of(
            "simulate",
            "practice",
            "--duration",
            "10m",
            "--period",
            "1s",
            "--signals",
            signals,
            "--out",
            archive)
        .ok();
    assertThat(CliRun.of("health", archive).ok().out())
        .contains(
            "30. With a fault: 7.",
            "FIC103: Stiction",
            "TIC105: Tight tuning",
            "PIC204: Sluggish",
            "FIC207: In manual",
            "TIC306: At a limit",
            "PIC308: Noisy",
            "LIC309: Too much I");
  }

  @ParameterizedTest
  @CsvSource({"0.15,60s", "0.1,120s", "0.05,200s"})
  void aLoopThatIsSlowerThanTheSurveyIsSluggish(String gain, String ti) {
    Path archive = folder.resolve("slow.trend");
    CliRun.of(
            "simulate",
            "practice",
            "--set",
            "PIC204.GAIN=" + gain,
            "--set",
            "PIC204.TI=" + ti,
            "--duration",
            "10m",
            "--period",
            "1s",
            "--signals",
            "PIC204.SP_INT,PIC204.PV,PIC204.LMN",
            "--out",
            archive)
        .ok();
    assertThat(CliRun.of("health", archive).ok().out()).contains("PIC204: Sluggish");
  }

  @Test
  void oneTableMayHoldSeveralLoopsOrColumnsOfAnyName() throws IOException {
    Path plant =
        table(
            "plant.csv",
            "time,FIC1.SP,FIC1.PV,FIC1.OP,TIC2.SP,TIC2.PV,TIC2.OP",
            MadeLoop.Fault.NONE,
            MadeLoop.Fault.TIGHT);
    assertThat(CliRun.of("health", plant).ok().out())
        .contains("TIC2: Tight tuning", "FIC1: No fault found");
    assertThat(
            CliRun.of(
                    "health",
                    plant,
                    "--setpoint",
                    "5",
                    "--output",
                    "6",
                    "--input",
                    "7",
                    "--kind",
                    "flow")
                .ok()
                .out())
        .contains("plant: Tight tuning");
    CliRun.of("health", plant, "--input", "valve").fails(2, "plant.csv", "valve");
    CliRun.of("health", plant, "--report", folder.resolve("plant.csv")).fails(2, ".html");
    CliRun.of("health", Files.writeString(folder.resolve("one.csv"), "time,x\n0,1\n1,2\n2,3\n"))
        .fails(2, "--output");
  }

  @Test
  void aRecordedDisturbanceGetsItsFeedforward() throws IOException {
    JsonNode forward =
        CliRun.of("tune", disturbed(folder), "--disturbance", "dv", "--cycle", "100ms", "--json")
            .json()
            .path("feedforward");
    assertThat(forward.path("gain").asDouble()).isBetween(0.48, 0.52);
    assertThat(forward.path("lag").asDouble()).isBetween(35.0, 45.0);
    assertThat(forward.path("iaeCut").asDouble()).isGreaterThan(0.5);
  }

  /** A step of the output, and later one of a load with half its gain and twice its lag. */
  public static Path disturbed(Path folder) throws IOException {
    TruePath own = new TruePath(2, 3, 20);
    TruePath path = new TruePath(-1, 8, 40);
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("time,OP,PV,dv"));
    for (int i = 0; i < 7000; i++) {
      double valve = i >= 500 && i < 2000 ? 10 : 0;
      double load = i >= 3600 ? 8 : 0;
      double value = own.advance(valve) + path.advance(load) + 0.05 * random.nextGaussian();
      if (i % 10 == 0) {
        lines.add(i / 10 + "," + (30 + valve) + "," + (50 + value) + "," + load);
      }
    }
    return Files.write(folder.resolve("load.csv"), lines);
  }

  @Test
  void aCascadeIsTunedFromOneTest() throws IOException {
    TruePath first = new TruePath(1.2, 1, 5);
    TruePath second = new TruePath(0.8, 6, 50);
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("time,valve,flow,heat"));
    for (int i = 0; i < 7000; i++) {
      double valve = i > 500 && i <= 3800 ? 10 : 0;
      double flow = first.advance(valve);
      double heat = second.advance(flow);
      if (i % 10 == 0) {
        lines.add(
            i / 10
                + ","
                + valve
                + ","
                + (flow + 0.05 * random.nextGaussian())
                + ","
                + (heat + 0.02 * random.nextGaussian()));
      }
    }
    Path file = Files.write(folder.resolve("pair.csv"), lines);
    JsonNode result =
        CliRun.of(
                "cascade",
                file,
                "--input",
                "valve",
                "--inner",
                "flow",
                "--output",
                "heat",
                "--cycle",
                "100ms",
                "--json")
            .json();
    assertThat(result.at("/outer/ms").asDouble()).isBetween(1.25, 1.4);
    assertThat(result.at("/outer/parameters/TI").asDouble())
        .isGreaterThan(3 * result.at("/inner/parameters/TI").asDouble());
  }
}
