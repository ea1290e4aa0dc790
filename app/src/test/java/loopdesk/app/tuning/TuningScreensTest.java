package loopdesk.app.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import loopdesk.app.chart.Plot;
import loopdesk.app.session.Document;
import loopdesk.app.session.LoopSession;
import loopdesk.app.shell.WindowTest;
import loopdesk.core.Shared;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Instance;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Location;
import loopdesk.core.tuning.LoopAnalysis;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.TrueProcess;
import loopdesk.core.tuning.TunedBlock;
import org.junit.jupiter.api.Test;

class TuningScreensTest extends WindowTest {
  /** A German export of 2·e^(−5s)/(1 + 40s) after a step of 10. */
  private static String table() {
    StringBuilder text = new StringBuilder("Ofen 3\nZeit [s];Stellwert [%];Istwert [°C]\n");
    for (int t = 0; t < 300; t++) {
      text.append(
          String.format(
              Locale.GERMANY,
              "%d;%d;%.3f\n",
              t,
              t < 20 ? 30 : 40,
              100 + 20 * (1 - Math.exp(-Math.max(0, t - 25) / 40.0))));
    }
    return text.toString();
  }

  private void paste(Recording record) {
    boolean withSetpoint = record.setpoint().length > 0;
    String text =
        IntStream.range(0, record.size())
            .mapToObj(
                i ->
                    record.time()[i]
                        + ";"
                        + record.input()[i]
                        + ";"
                        + record.output()[i]
                        + (withSetpoint ? ";" + record.setpoint()[i] : "")
                        + "\n")
            .collect(Collectors.joining("", withSetpoint ? "t;u;y;SP\n" : "t;u;y\n", ""));
    onFx(() -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text)));
    menu("tunePasted");
    click("to-model");
  }

  private void choose(String id, int index) {
    ComboBox<?> box = node(id, ComboBox.class);
    onFx(() -> box.getSelectionModel().select(index));
  }

  @Test
  void aFileBecomesAModelAProposalAndAReportAndCanBeReverted() throws IOException {
    Instance instance = ContC.TYPE.create();
    Map.of("CYCLE", 100.0, "GAIN", 0.5).forEach(instance::set);
    LoopSession loop =
        fx(() -> workspace.add(List.of(Loop.of("Oven", instance, new Location(41, 0)))).get(0));
    pick(Files.writeString(folder.resolve("oven.csv"), table(), Charset.forName("windows-1252")));
    menu("tuneFile");
    assertThat(text("readSummary"))
        .contains("300 rows", "windows-1252", "decimal mark: Comma", "header line: 2");
    shot("tuning-table");
    click("to-model");
    awaitText("2 °C/%");
    awaitText("40 s");
    click("to-controller");
    choose("aim", Aim.LOAD.ordinal());
    click("derivative");
    Slider slider = node("ms", Slider.class);
    onFx(() -> slider.setValue(1.6));
    awaitText("1.60");
    click("applyProposal");
    click("ok");
    await(() -> loop.actual().get("GAIN") != 0.5);
    Instance tuned = fx(loop::actual);
    assertThat(
            LoopAnalysis.of(ProcessModel.of(2, 40, 0, 5), TunedBlock.of(tuned).present(), 0.1).ms())
        .isCloseTo(1.6, within(0.03));
    assertThat(fx(() -> loop.loop().get().process()).get("GAIN")).isCloseTo(2, withinPercentage(1));
    pick(folder.resolve("report.html"));
    click("saveReport");
    awaitText("report.html");
    assertThat(folder.resolve("report.html"))
        .content(StandardCharsets.UTF_8)
        .contains("Applied to Oven");
    click("revertProposal");
    click("ok");
    await(() -> loop.actual().equals(instance));
  }

  @Test
  void aRealRecordingGivesANewLoopAndOpensInTheRecorder() {
    open(Shared.file("samples/traces/tclab_apm_three_steps.csv"));
    click("to-model");
    await(() -> screenText().contains("RMS error"));
    shot("tuning-model");
    click("to-controller");
    awaitText("Phase margin");
    shot("tuning-controller");
    click("tab-bode");
    shot("tuning-bode");
    click("tab-rules");
    awaitText("AMIGO");
    shot("tuning-rules");
    Document page = fx(() -> workspace.selected().get());
    click("applyProposal");
    assertThat(fx(loop().loop()::get).process()).isNotNull();
    onFx(() -> workspace.show(page));
    click("tab-signals");
    shot("tuning-signals");
    click("openInRecorder");
    await(() -> find("legendTime").isPresent());
    shot("trend-imported");
  }

  @Test
  void aPastedTableCanBeCorrectedAndAStillInputIsRefused() {
    onFx(() -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, table())));
    menu("tunePasted");
    awaitText("300 rows");
    click("showTable");
    choose("separator", 1);
    await(() -> !screenText().contains("Istwert [°C] |"));
    choose("separator", 0);
    click("showTable");
    click("to-model");
    awaitText("RMS error");
    click("tab-signals");
    enter("from", "100");
    click("to-model");
    awaitText("never moved");
    assertThat(fx(node("fitPlot", Plot.class)::charts)).isNotEmpty();
  }

  @Test
  void aRangeOfALiveTrendTunesItsLoop() {
    LoopSession loop = simulate("first_steps");
    fx(() -> loop.simulator().orElseThrow()).advance(Duration.ofMinutes(5));
    Label newest = node("legendTime", Label.class);
    await(() -> newest.getText().compareTo("0:05") > 0);
    // A setpoint event while the confirmation is open would have it ask again.
    fx(() -> loop.simulator().orElseThrow()).pause();
    click("tuneRange");
    awaitText("RMS error");
    click("to-controller");
    click("applyProposal");
    click("ok");
    await(() -> loop.actual().get("D_SEL") == 1);
  }

  @Test
  void itAsksHowTheInputWasRecordedAndWhatItWasBefore_andADoubtfulResultNeedsConsent() {
    Instance instance = ContC.TYPE.create();
    Map.of("CYCLE", 1000.0, "GAIN", -10.0).forEach(instance::set);
    LoopSession loop =
        fx(() -> workspace.add(List.of(Loop.of("Oven", instance, new Location(41, 0)))).get(0));
    paste(
        TrueProcess.lags("oven", 2, 6, 200, 12)
            .stepTest(1000, 300, 0.003, 1)
            .between(100, 1000)
            .converted(u -> 1, y -> y));
    awaitText("Give the input before the record");
    click("answerZero");
    awaitText("Say how it was recorded");
    shot("tuning-asks");
    click("answerFRACTION");
    awaitText("Good.");
    click("to-controller");
    awaitText("opposite sign");
    awaitText("The price:");
    shot("tuning-consent");
    assertThat(fx(node("applyProposal", Button.class)::isDisabled)).isTrue();
    click("consent");
    click("applyProposal");
    click("ok");
    await(() -> loop.actual().get("GAIN") > 0);
  }

  @Test
  void aLongArchiveOffersItsStretches_andALevelAveragingControl() {
    double[] input =
        IntStream.range(0, 900)
            .mapToDouble(i -> i % 300 > 280 ? Double.NaN : i % 300 > 60 && i % 300 < 150 ? 45 : 40)
            .toArray();
    Recording level =
        TrueProcess.lags("tank", 0.01, 4, 6)
            .over(0, 1)
            .record(1, Arrays.stream(input).map(u -> u == 45 ? u : 40).toArray(), 0.02, 1);
    paste(new Recording(level.time(), input, level.output()));
    awaitText("fitted together: 3");
    shot("tuning-stretches");
    choose("stretch", 2);
    await(() -> screenText().contains("RMS error") && !screenText().contains("fitted together"));
    click("to-controller");
    choose("aim", Aim.SMOOTH_FLOW.ordinal());
    awaitText("how far the level may leave");
    enter("swing", "20");
    enter("flowStep", "10");
    awaitText("meant to swing");
    awaitText("0.37");
    shot("tuning-averaging");
  }
}
