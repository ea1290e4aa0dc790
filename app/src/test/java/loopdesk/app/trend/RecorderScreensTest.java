package loopdesk.app.trend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import loopdesk.app.session.LoopSession;
import loopdesk.app.shell.WindowTest;
import loopdesk.core.base.Numbers;
import loopdesk.core.block.ContC;
import loopdesk.core.report.Scale;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.Mark;
import org.junit.jupiter.api.Test;

class RecorderScreensTest extends WindowTest {
  private Trend trend(LoopSession loop) {
    Trend trend =
        fx(() -> workspace.feature(RecorderFeature.class).live(loop).orElseThrow().trend());
    await(() -> trend.frame.get() != null && !trend.frame.get().tracks().isEmpty());
    return trend;
  }

  /** Pauses the simulator, and moves it on to a time. */
  private Trend runTo(LoopSession loop, int seconds) {
    Trend trend = trend(loop);
    SimulatedCpu cpu = fx(() -> loop.simulator().orElseThrow());
    cpu.pause();
    cpu.advance(Duration.ZERO);
    cpu.advance(
        Collections.max(List.of(Duration.ZERO, Duration.ofSeconds(seconds).minus(cpu.elapsed()))));
    await(() -> trend.frame.get().extent().to() >= seconds * 1_000_000L);
    return trend;
  }

  private List<String> names(Trend trend) {
    return trend.frame.get().shown().stream().map(track -> track.curve().name()).toList();
  }

  @Test
  void aSimulationIsRecordedFromItsStartWithChangesMarked() {
    LoopSession loop = simulate("first_steps");
    runTo(loop, 200);
    onFx(() -> loop.edit(Map.of(ContC.GAIN, 2.0)));
    await(() -> loop.actual().get("GAIN") == 2);
    Trend trend = runTo(loop, 450);
    assertThat(fx(() -> trend.frame.get().extent().from())).isZero();
    assertThat(fx(() -> trend.frame.get().marks()))
        .anyMatch(mark -> mark.text().contains("GAIN") && Math.abs(mark.time() - 200e6) < 2e6);
    shot("trend-live");
    onFx(() -> trend.cursors.set(List.of(150_000_000L, 300_000_000L)));
    menu("inForce");
    fill("inForceFilter", "gain");
    awaitText("| 0.8 |");
    shot("trend-in-force");
  }

  @Test
  void cursorsGiveDifferencesAndStatisticsAndTheRangeExports() throws IOException {
    Trend trend = runTo(simulate("cont_s"), 400);
    click("cursors");
    onFx(() -> trend.cursors.set(List.of(100_000_000L, 300_000_000L)));
    awaitText("Δ 3 min 20 s");
    Archive archive = fx(() -> trend.archive().orElseThrow());
    assertThat(Numbers.parse(text("value1-controller.PV")))
        .isCloseTo(archive.valueAt(1, 300_000_000), within(0.006));
    click("note");
    fill("noteText", "Door opened");
    click("ok");
    await(
        () ->
            trend
                .frame
                .get()
                .marks()
                .contains(new Mark(100_000_000, Mark.Kind.NOTE, "Door opened")));
    shot("trend-cursors");
    click("statistics");
    awaitText("2001");
    shot("trend-statistics");
    click("cancel");

    pick(folder.resolve("range.csv"));
    menu("exportCsv");
    click("ok");
    awaitText("range.csv");
    assertThat(Files.readAllLines(folder.resolve("range.csv"))).hasSize(2002);
    pick(folder.resolve("trend.png"));
    menu("exportPng");
    awaitText("trend.png");
    assertThat(javax.imageio.ImageIO.read(folder.resolve("trend.png").toFile()).getWidth())
        .isCloseTo(
            fx(() -> (int) ((TrendView) find("trendPlot").orElseThrow().getParent()).getWidth()),
            within(1));
  }

  @Test
  void aScaleAndAStretchThatTheUserSetStayWhileRecordingGoesOn() {
    LoopSession loop = simulate("cont_c");
    Trend trend = runTo(loop, 100);
    click("curves");
    enter("signalSearch", "DB41.DBX0.1");
    enter("signalSearch", "nonsense");
    awaitText("nonsense");
    fill("low-controller.LMN", "-20");
    fill("high-controller.LMN", "120,5");
    shot("trend-curves");
    click("ok");
    runTo(loop, 110);
    await(() -> names(trend).contains("DB41.DBX0.1"));
    click("trendPlot");
    type(KeyCode.UP, KeyCode.LEFT);
    await(() -> !trend.following.get());
    Archive.Extent range = fx(trend::range);
    runTo(loop, 3000);
    assertThat(fx(trend::range)).isEqualTo(range);
    TrendPlot plot = node("trendPlot", TrendPlot.class);
    assertThat(fx(() -> plot.bands().get(1).axes().get(0).scale()))
        .isEqualTo(new Scale(-20, 120.5, false));
    click("follow");
    await(() -> trend.range().to() == 3_000_000_000L);
    menu("overlaid");
    await(() -> plot.bands().get(0).axes().size() == 2);
    shot("trend-overlaid");
  }

  @Test
  void aNamedArchiveTakesTheTriggeredStretchAndCanBeLaidOverTheNext() {
    LoopSession loop = simulate("first_steps");
    runTo(loop, 60);
    menu("acquisition");
    fill("period", "500");
    click("ok");
    awaitText("Acquisition cycle: ");
    fill("period", "500ms");
    fill("trigger", "controller.PV>1");
    shot("trend-acquisition");
    click("ok");
    Path file = folder.resolve("oven.trend");
    pick(file);
    menu("newArchive");
    awaitText("oven.trend");
    SimulatedCpu cpu = fx(() -> loop.simulator().orElseThrow());
    cpu.advance(Duration.ofSeconds(200));
    pick(file);
    menu("saveArchive");
    awaitText("oven.trend is open here");
    click("cancel");
    menu("closeArchive");
    await(() -> !screenText().contains("oven.trend,"));
    Trend trend = trend(loop);
    cpu.advance(Duration.ofMinutes(5));
    pick(file);
    menu("overlay");
    await(
        () ->
            trend.frame.get().shown().stream()
                .allMatch(track -> track.earlier() != null && track.earlier().size() > 300));
    shot("trend-overlay");
    open(file);
    awaitText("3 min 20 s");
    shot("trend-archive");
  }

  @Test
  void aSymbolOfAnOpenedTableIsRecordedUnderItsName() throws IOException {
    open(
        Files.writeString(
            folder.resolve("plant.sdf"), "\"Door_open\",\"I 4.2\",\"BOOL\",\"Furnace door\"\n"));
    awaitText("Furnace door");
    simulate("cont_c");
    click("curves");
    enter("signalSearch", "furnace door");
    click("ok");
    assertThat(text("value0-Door_open")).isIn("0", "–");
    await(() -> ((Label) find("value0-Door_open").orElseThrow()).getText().equals("0"));
  }

  @Test
  void theWindowKeepsUpWithASimulatorThatRunsFlatOut() {
    LoopSession loop = simulate("first_steps");
    Trend trend = trend(loop);
    onFx(() -> loop.simulator().orElseThrow().setSpeed(SimulatedCpu.FLAT_OUT));
    await(() -> trend.frame.get().extent().to() > Duration.ofHours(6).toNanos() / 1000);
    click("showAll");
    await(() -> trend.frame.get().view().from() == 0);
    assertThat(fx(() -> trend.frame.get().tracks().get(1).points().summary().getMax()))
        .isBetween(190.0, 200.0);
    shot("trend-hours");
  }

  @Test
  void aFileThatIsNoArchiveIsRefused() throws IOException {
    open(
        Files.writeString(
            folder.resolve("notes.trend"), "not a database, but long enough to be looked at"));
    awaitText("is not a Loopdesk trend archive");
  }
}
