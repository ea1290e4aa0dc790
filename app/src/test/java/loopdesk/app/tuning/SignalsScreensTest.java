package loopdesk.app.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import loopdesk.app.chart.Plot;
import loopdesk.app.shell.WindowTest;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.report.Chart;
import loopdesk.core.table.Outline;
import loopdesk.core.table.TableFormat;
import loopdesk.core.table.Trace;
import loopdesk.core.table.Traces;
import org.junit.jupiter.api.Test;
import org.testfx.robot.Motion;

class SignalsScreensTest extends WindowTest {
  private static final Texts TEXT = Texts.of("tune");

  /**
   * Names that tell nothing. D follows C with a gain of 2 up to second 400, and of 5 after the rows
   * that are missing there.
   */
  private Path table(int others) throws IOException {
    StringBuilder text = new StringBuilder("t;A;B;C [%];D [°C]");
    IntStream.range(0, others).forEach(i -> text.append(";Zone ").append(i));
    for (int t = 0; t < 900; t = t == 399 ? 500 : t + 1) {
      int since = t < 400 ? t - 50 : t - 550;
      double response = (t < 400 ? 20 : 50) * (1 - Math.exp(-Math.max(0, since - 5) / 40.0));
      text.append(
          String.format(
              Locale.ROOT,
              "\n%d;%.2f;%d;%d;%.3f",
              t,
              Math.sin(t / 30.0),
              t < 700 ? 3 : 4,
              since < 0 ? 30 : 40,
              100 + response));
      for (int i = 0; i < others; i++) {
        text.append(';').append(i == 0 && t % 10 != 0 ? "" : (t * (i + 1)) % 97 + ".5");
      }
    }
    return Files.writeString(folder.resolve("log.csv"), text);
  }

  private Point2D at(SignalPlot plot, double time) {
    return fx(() -> plot.localToScreen(plot.xOf(time), 60));
  }

  private void drag(SignalPlot plot, double from, double to) {
    moveTo(at(plot, from), Motion.DIRECT).press(MouseButton.PRIMARY);
    moveTo(at(plot, to), Motion.DIRECT).release(MouseButton.PRIMARY);
  }

  private double seconds(String id) {
    return Numbers.parse(text(id));
  }

  private void awaitPair(String input, String output) {
    awaitText(input + "  →  " + output);
  }

  @Test
  void signalsAndRangeArePickedWithTheMouse() throws IOException {
    open(table(1));
    click("INPUT-4");
    click("OUTPUT-5");
    awaitPair("C [%]", "D [°C]");
    click("INPUT-5");
    awaitPair("D [°C]", "C [%]");
    click("INPUT-4");
    SignalPlot plot = node("signalPlot", SignalPlot.class);
    drag(plot, 300, 20);
    assertThat(seconds("from")).isCloseTo(20, within(2.0));
    drag(plot, 300, 380);
    assertThat(seconds("from")).isCloseTo(20, within(2.0));
    assertThat(seconds("to")).isCloseTo(380, within(2.0));
    shot("signals-range");
    click("to-model");
    awaitText("2 °C/%");
    shot("signals-model");
    click("tab-signals");
    drag(plot, 510, 890);
    click("to-model");
    awaitText("5 °C/%");
    click("tab-signals");
    click("useAll");
    click("to-model");
    Plot fit = node("fitPlot", Plot.class);
    await(() -> !fit.charts().isEmpty() && fit.charts().get(1).extent(Chart.Line::x).getMin() == 0);
    assertThat(fx(fit::charts))
        .allMatch(chart -> Arrays.stream(chart.lines().get(0).y()).anyMatch(Double::isNaN));
  }

  @Test
  void andFromTheKeyboard_amongManyColumns() throws IOException {
    open(table(20));
    node("INPUT-2", Node.class);
    shot("signals-many");
    enter("findSignal", "[");
    type(KeyCode.DIGIT2, KeyCode.DOWN, KeyCode.DIGIT1);
    await(
        () ->
            screenText().contains("C [%]  →  D [°C]") || screenText().contains("D [°C]  →  C [%]"));
    enter("findSignal", "c [");
    type(KeyCode.DIGIT1);
    awaitPair("C [%]", "D [°C]");
    enter("findSignal", "zone");
    type(KeyCode.PAGE_DOWN, 5).type(KeyCode.DIGIT3);
    ToggleButton last = node("SETPOINT-25", ToggleButton.class);
    await(last::isSelected);
    type(KeyCode.DIGIT3);
    await(() -> !last.isSelected());
    press(KeyCode.SHIFT).type(KeyCode.RIGHT, 2).release(KeyCode.SHIFT);
    press(KeyCode.CONTROL).type(KeyCode.LEFT, 3).release(KeyCode.CONTROL);
    assertThat(seconds("from")).isEqualTo(18);
    assertThat(seconds("to")).isEqualTo(872);
    shot("signals-keys");
    enter("to", "10");
    awaitText(TEXT.get("range.empty", "0", "899"));
    enter("to", "390");
    click("to-model");
    awaitText("2 °C/%");
  }

  @Test
  void anArchiveStartsWithItsPicture_whereAGapStaysOpen() throws IOException {
    Trace trace = Traces.read(table(0), TableFormat.AUTOMATIC, Progress.NONE);
    Traces.store(trace, folder.resolve("log.trend"), Progress.NONE);
    pick(folder.resolve("log.trend"));
    menu("tuneFile");
    node("INPUT-3", Node.class);
    SignalPlot plot = node("signalPlot", SignalPlot.class);
    await(() -> plot.outlines().size() == 4);
    for (Outline outline : fx(plot::outlines)) {
      assertThat(
              IntStream.range(0, outline.time().length)
                  .filter(i -> Double.isNaN(outline.values()[i]))
                  .mapToDouble(i -> outline.time()[i]))
          .hasSize(1)
          .allMatch(time -> time >= 399 && time < 500);
    }
  }

  @Test
  void aTableWithoutATimeShowsItsCellsUntilThatIsMended() throws IOException {
    open(Files.writeString(folder.resolve("bare.csv"), "LMN;PV\n" + "3;5\n2;4\n4;7\n".repeat(10)));
    node("tableRows", Node.class);
    enter("period", "1s");
    awaitPair("LMN", "PV");
    click("showTable");
    node("signalPlot", SignalPlot.class);
  }
}
