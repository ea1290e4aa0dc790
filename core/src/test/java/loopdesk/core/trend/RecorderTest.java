package loopdesk.core.trend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import loopdesk.core.plc.Addresses;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.simulation.ScenarioTap;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.SimulatedCpu;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecorderTest {
  private static final Duration TENTH = Duration.ofMillis(100);
  private static final long SECOND = 1_000_000;

  @TempDir Path folder;
  private final SimulatedCpu cpu = new SimulatedCpu(Scenarios.load("cont_c"));

  private Path file() {
    return folder.resolve("oven.trend");
  }

  private Recorder start(Rollover rollover, Trigger trigger) {
    Recorder recorder = new Recorder(file(), rollover, null);
    recorder.start(
        List.of(ScenarioTap.of(cpu, List.of("controller.PV", "controller.MAN_ON"))),
        TENTH,
        trigger);
    cpu.setWritable(true);
    return recorder;
  }

  private void run(int seconds) {
    cpu.advance(Duration.ofSeconds(seconds));
  }

  private void set(String name, double value) {
    cpu.write(cpu.scenario().signal(name).address(), value);
  }

  @Test
  void marksChangesWhoeverMakesThemAndKeepsTheParametersInForce() {
    try (Recorder recorder = start(Rollover.NEVER, null)) {
      run(10);
      set("controller.GAIN", 3);
      run(10);
      cpu.setMode(CpuMode.STOP);
      run(3);
      assertThat(recorder.status())
          .extracting(Recorder.Status::sweeps, Recorder.Status::missed)
          .containsExactly(231L, 0L);
      assertThat(recorder.status().cycle()).isCloseTo(0.1, within(1e-9));
    }
    try (Archive archive = Archive.open(file())) {
      assertThat(archive.marks(0, 99 * SECOND))
          .containsExactly(
              new Mark(10_100_000, Mark.Kind.PARAMETER, "controller: GAIN 1.5 → 3"),
              new Mark(22 * SECOND, Mark.Kind.CPU, "CPU STOP"));
      assertThat(
              Stream.of(5, 15)
                  .map(
                      second ->
                          archive
                              .parametersAt(second * SECOND)
                              .get(0)
                              .values()
                              .get("GAIN")
                              .asDouble()))
          .containsExactly(1.5, 3.0);
    }
  }

  @Test
  void aSetpointThatAMasterDrivesLeavesNoMarks() {
    SimulatedCpu cascade = new SimulatedCpu(Scenarios.load("cascade"));
    try (Recorder recorder = new Recorder(file(), Rollover.NEVER, null)) {
      recorder.start(
          List.of(ScenarioTap.of(cascade, ScenarioTap.usualSignals(cascade.scenario()))),
          TENTH,
          null);
      cascade.advance(cascade.scenario().duration());
    }
    try (Archive archive = Archive.open(file())) {
      assertThat(archive.marks(0, Long.MAX_VALUE))
          .isNotEmpty()
          .noneMatch(mark -> mark.text().startsWith("inner: SP_INT"));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0.37", "5, 0.37", "30, 0.37", "60, 0.000003"})
  void aSetpointThatTheProgramMovesSeldomLeavesNoneEither(int seconds, double size) {
    Random random = new Random(seconds);
    try (Recorder recorder = start(Rollover.NEVER, null)) {
      for (int i = 0; i < 12; i++) {
        set("controller.SP_INT", 48.179626 + size * random.nextGaussian());
        run(seconds);
      }
      run(300);
      set("controller.SP_INT", 50);
      run(5);
    }
    try (Archive archive = Archive.open(file())) {
      assertThat(archive.marks(0, Long.MAX_VALUE))
          .singleElement()
          .matches(mark -> mark.text().matches("controller: SP_INT 4\\d\\.\\d{1,3} → 50"));
    }
  }

  @Test
  void aPersonsSetpointsAreMarkedWhenTheyWereMadeEvenJustBeforeTheEnd() {
    try (Recorder recorder = start(Rollover.NEVER, null)) {
      run(1);
      for (int setpoint : new int[] {71, 72, 73, 74, 75}) {
        run(9);
        set("controller.SP_INT", setpoint);
        run(1);
      }
      set("controller.GAIN", 2.3456789);
      run(1);
    }
    try (Archive archive = Archive.open(file())) {
      assertThat(archive.marks(11 * SECOND, Long.MAX_VALUE))
          .extracting(Mark::time, Mark::text)
          .containsExactly(
              tuple(20_100_000L, "controller: SP_INT 71 → 72"),
              tuple(30_100_000L, "controller: SP_INT 72 → 73"),
              tuple(40_100_000L, "controller: SP_INT 73 → 74"),
              tuple(50_100_000L, "controller: SP_INT 74 → 75"),
              tuple(51_100_000L, "controller: GAIN 1.5 → 2.3457"));
    }
  }

  @Test
  void aPauseABadAddressAndNaNAreGapsOfTheirOwnSignals() {
    Tap tap =
        new Tap(
            cpu,
            List.of(
                Tap.Input.of("a", Addresses.parse("MD0:REAL")),
                Tap.Input.of("b", Addresses.parse("DB9.DBW0"))),
            List.of());
    try (Recorder recorder = start(Rollover.NEVER, null)) {
      run(1);
      recorder.start(List.of(tap), TENTH, null);
      run(1);
      recorder.stop();
      run(1);
      recorder.start(List.of(tap), TENTH, null);
      run(1);
      cpu.write(Addresses.parse("MD0:REAL"), Double.NaN);
      run(1);
    }
    try (Archive archive = Archive.open(file())) {
      assertThat(archive.gaps(0, 0, 9 * SECOND)).extracting(Gap::from).containsExactly(SECOND + 1);
      assertThat(archive.gaps(2, 0, 9 * SECOND))
          .containsExactly(
              new Gap(2 * SECOND + 1, 3 * SECOND, "Not recorded"),
              new Gap(4_100_000, Long.MAX_VALUE, "The value is NaN"));
      assertThat(archive.gaps(3, 0, 9 * SECOND).get(0).reason()).contains("DB9 does not exist");
    }
  }

  @Test
  void anEdgeKeepsTheTimeBeforeAndAfterIt() {
    try (Recorder recorder =
        start(
            Rollover.NEVER,
            Trigger.parse(
                "controller.man_on rises", Duration.ofSeconds(2), Duration.ofSeconds(3)))) {
      run(10);
      assertThat(recorder.status().waiting()).isTrue();
      set("controller.MAN_ON", 1);
      run(20);
    }
    try (Archive archive = Archive.open(file())) {
      assertThat(archive.gaps(0, 0, 99 * SECOND))
          .extracting(Gap::from, Gap::to)
          .containsExactly(tuple(1L, 8_100_000L), tuple(13_100_001L, Long.MAX_VALUE));
      assertThat(archive.marks(0, 99 * SECOND))
          .filteredOn(mark -> mark.kind() == Mark.Kind.TRIGGER)
          .extracting(Mark::time)
          .containsExactly(10_100_000L);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "PV>80|81|82|true",
        "PV > 80,5|0|80|false",
        "PV<-2|0|-3|true",
        "PV rises 80|81|82|false",
        "PV falls 20|20|19|true",
        "I4.2|1|1|true",
        "!I4.2|1|0|true",
        "MW10 bit 3 rises|7|8|true",
        "MW10 bit 3|0|7|false",
        "PV rises 80|NaN|90|false"
      })
  void triggersFireAsWritten(String text, double before, double now, boolean fires) {
    assertThat(Trigger.parse(text, TENTH, TENTH).fires(before, now)).isEqualTo(fires);
  }

  @Test
  void rollsOverWithoutLosingASample() {
    try (Recorder recorder = start(new Rollover(0, Duration.ofSeconds(10)), null)) {
      run(25);
      assertThat(recorder.file()).hasFileName("oven-003.trend");
    }
    try (Archive first = Archive.open(file());
        Archive second = Archive.open(folder.resolve("oven-002.trend"));
        Archive third = Archive.open(folder.resolve("oven-003.trend"))) {
      assertThat(Stream.of(first, second, third).map(archive -> archive.count(0)))
          .containsExactly(100L, 100L, 51L);
      assertThat(Duration.between(first.origin(), third.origin())).hasSeconds(20);
      assertThat(third.parametersAt(0)).hasSize(2);
    }
  }

  @Test
  void rollsOverBySize() {
    try (Recorder recorder = start(new Rollover(15_000, Duration.ZERO), null)) {
      run(300);
      recorder.flush();
      run(1);
      assertThat(recorder.file()).isNotEqualTo(file());
    }
  }

  @Test
  void aClockChangeIsMarkedAndTimeRunsOn() {
    AtomicLong jump = new AtomicLong();
    InstantSource calendar = () -> Instant.ofEpochSecond(1_800_000_000 + jump.get(), cpu.nanos());
    try (Recorder recorder =
        new Recorder(file(), Rollover.NEVER, calendar.withZone(ZoneOffset.UTC))) {
      recorder.start(List.of(ScenarioTap.of(cpu, List.of("controller.PV"))), TENTH, null);
      run(5);
      jump.set(-3600);
      run(5);
    }
    try (Archive archive = Archive.open(file())) {
      assertThat(archive.extent()).isEqualTo(new Archive.Extent(0, 10 * SECOND));
      assertThat(archive.marks(0, 10 * SECOND))
          .singleElement()
          .extracting(Mark::text)
          .asString()
          .contains("jumped back by 1 h");
    }
  }

  @Test
  void aFullDiskStopsTheRecordingAndKeepsWhatWasWritten() {
    try (Recorder recorder = start(Rollover.NEVER, null)) {
      run(20);
      recorder.flush();
      recorder.writer().limitTo(recorder.writer().bytes());
      run(20_000);
      recorder.flush();
      assertThat(recorder.status().running()).isFalse();
      assertThat(recorder.status().failure()).contains("disk is full");
    }
    try (Archive archive = Archive.open(file())) {
      assertThat(archive.count(0)).isBetween(201L, 100_000L);
    }
  }

  @Test
  void lateSweepsAreCountedAndALongSilenceIsAGap() {
    Pace pace = new Pace(TENTH);
    pace.stamp(0, 0);
    assertThat(pace.stamp(400_000_000, 402_000_000)).isEqualTo(401_000);
    assertThat(pace).extracting(Pace::missed, Pace::stalled).containsExactly(3L, false);
    pace.stamp(9_000_000_000L, 9_000_000_000L);
    assertThat(pace.stalled()).isTrue();
  }
}
