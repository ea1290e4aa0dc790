package loopdesk.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import loopdesk.core.base.Progress;
import loopdesk.core.block.ContC;
import loopdesk.core.plc.Location;
import loopdesk.link.CheckReport.Result;
import loopdesk.link.CheckReport.Step;
import loopdesk.link.CheckReport.Topic;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConnectionCheckTest {
  private static final String PASSWORD = "sesame42";

  private final ServedPlant plant =
      new ServedPlant(
          ServedPlant.holding(Map.of(new Location(41, 0), ContC.TYPE.create())),
          new S7Server.Options(0, 2, 240, 8, PASSWORD, true, true));
  private final Quirks quirks = new Quirks(plant.proxy);
  private final DrivenClock clock = new DrivenClock();

  ConnectionCheckTest() throws IOException {}

  @AfterEach
  void close() throws IOException {
    clock.close();
    plant.close();
    assertThat(plant.proxy.writes()).isEmpty();
  }

  private CheckReport check(String password, @Nullable Integer db, int cap) {
    ConnectionCheck check = new ConnectionCheck(plant.proxy.endpoint(), password, db, cap);
    return clock.finish(() -> check.run(Progress.NONE, clock));
  }

  private static void assertStep(CheckReport report, Topic topic, Result result, String words) {
    assertThat(report.steps())
        .filteredOn(step -> step.topic() == topic)
        .singleElement()
        .satisfies(step -> assertThat(step.result()).as(report.text()).isEqualTo(result))
        .satisfies(step -> assertThat(step.message()).contains(words));
  }

  @Test
  void aSlowCpuWithASmallPduTakesOneRequestALoop() {
    plant.proxy.delayBy(request -> clock.sleep(Duration.ofMillis(28).toNanos()));
    CheckReport report = check(PASSWORD, null, 0);
    assertThat(report.steps()).extracting(Step::topic).containsExactly(Topic.values());
    assertThat(report.steps()).extracting(Step::result).containsOnly(Result.OK);
    assertThat(report.pdu()).isEqualTo(240);
    assertThat(report.pace().cycles())
        .extracting(Pace.Cycle::loops, Pace.Cycle::cycleMs)
        .contains(tuple(1, 60L), tuple(5, 280L), tuple(20, 1120L));

    Pace capped = check(PASSWORD, null, 5).pace();
    assertThat(capped.medianMs()).isEqualTo(28);
    assertThat(capped.cycles().get(0).cycleMs()).isEqualTo(400);
  }

  @Test
  void aMissingPasswordLimitsAndAWrongOneFailsAndIsNotTriedTwice() {
    CheckReport without = check("", null, 0);
    assertStep(without, Topic.PROTECTION, Result.LIMITED, "Level 3");
    assertStep(without, Topic.UPLOADS, Result.LIMITED, "password");
    assertThat(without.failure()).isEmpty();

    CheckReport wrong = check("guess", null, 0);
    assertStep(wrong, Topic.PROTECTION, Result.FAILED, "refused the password");
    assertStep(wrong, Topic.READING, Result.OK, "DB41");
    assertThat(plant.proxy.count(request -> !UserData.withoutPassword(request).equals(request)))
        .isOne();
  }

  @Test
  void anS71500IsLimitedAndAnOptimisedDbFails() {
    quirks.beAnS71500().refuseReads(41, 0, Items.OUT_OF_RANGE);
    CheckReport report = check("", null, 0);
    assertStep(report, Topic.BLOCKS, Result.LIMITED, "by hand");
    assertStep(report, Topic.READING, Result.OK, "Bit memory");
    assertStep(check("", 41, 0), Topic.READING, Result.FAILED, "optimised");
  }

  @Test
  void itStopsWhereTheConnectionDoes() {
    quirks.turnAway(3);
    assertThat(check("", null, 0).steps())
        .extracting(Step::topic, Step::result)
        .containsExactly(tuple(Topic.NETWORK, Result.OK), tuple(Topic.SLOT, Result.FAILED));
    quirks.dropOnRead(41);
    CheckReport lost = check("", null, 0);
    assertStep(lost, Topic.READING, Result.FAILED, "was lost");
    assertThat(lost.pace()).isNull();
  }

  @Test
  void theTraceHoldsTheTelegramsAndNoFormOfThePassword() {
    String trace = new String(check(PASSWORD, null, 0).trace(), ISO_8859_1);
    assertThat(trace)
        .contains("0A00041A", plant.cpu.identity().stationName())
        .doesNotContain(PASSWORD, new String(UserData.scramble(PASSWORD), ISO_8859_1));
  }

  @Test
  @Tag("interop")
  void wiresharkDecodesTheTraceUnaided(@TempDir Path folder) throws IOException {
    quirks.turnAway(1);
    Path file = folder.resolve("check.pcap");
    check(PASSWORD, null, 0).saveTrace(file);
    List<String> frames = tshark(file, "frame");
    assertThat(String.join("\n", frames))
        .contains("CR TPDU", "DR TPDU", "Setup communication", "PLC password", "End upload");
    assertThat(tshark(file, "s7comm")).hasSize(2 * (int) plant.proxy.count(request -> true));
    assertThat(tshark(file, "_ws.malformed || tcp.analysis.flags")).isEmpty();
  }

  private static List<String> tshark(Path file, String filter) throws IOException {
    Process tshark =
        new ProcessBuilder("tshark", "-n", "-r", file.toString(), "-Y", filter)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    List<String> lines = tshark.inputReader(ISO_8859_1).lines().toList();
    assertThat(tshark.onExit().join().exitValue()).isZero();
    return lines;
  }
}
