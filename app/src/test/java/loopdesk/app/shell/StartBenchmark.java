package loopdesk.app.shell;

import io.fair_acc.chartfx.XYChart;
import io.fair_acc.chartfx.axes.spi.DefaultNumericAxis;
import io.fair_acc.dataset.spi.DoubleDataSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.collections.ListChangeListener;
import javafx.scene.Scene;
import javafx.stage.Stage;
import javafx.stage.Window;
import loopdesk.app.Main;

/**
 * The time from starting the process to its first frame: Loopdesk against a bare window with one
 * ChartFX chart, in turns, with the same JVM options. It needs a display.
 */
public final class StartBenchmark {
  private static final int RUNS = 21;
  private static final String MARK = "first frame";

  private StartBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length > 0) {
      reportFirstFrame();
      if (args[0].equals("bare")) {
        Application.launch(Bare.class);
      } else {
        Main.main(new String[0]);
      }
      return;
    }
    Path home = Files.createTempDirectory("loopdesk-start");
    long[][] millis = new long[2][RUNS];
    for (int run = -1; run < RUNS; run++) {
      millis[0][Math.max(0, run)] = time("bare", home);
      millis[1][Math.max(0, run)] = time("loopdesk", home);
    }
    Stream.of(millis).forEach(Arrays::sort);
    System.out.printf(
        Locale.ROOT,
        "bare window %d ms, Loopdesk %d ms (medians of %d): ratio %.2f%n",
        millis[0][RUNS / 2],
        millis[1][RUNS / 2],
        RUNS,
        (double) millis[1][RUNS / 2] / millis[0][RUNS / 2]);
  }

  private static long time(String which, Path home) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dloopdesk.home=" + home,
                "-cp",
                System.getProperty("java.class.path"),
                StartBenchmark.class.getName(),
                which)
            .redirectErrorStream(true)
            .start();
    if (process.inputReader().lines().noneMatch(MARK::equals)) {
      throw new IOException("No window opened. Set DISPLAY, or use xvfb-run.");
    }
    long taken = (System.nanoTime() - start) / 1_000_000;
    process.waitFor();
    return taken;
  }

  /** A pulse waits for the frame before it to be rendered, so the third follows the first frame. */
  private static void reportFirstFrame() {
    Platform.startup(
        () ->
            Window.getWindows()
                .addListener(
                    (ListChangeListener<Window>)
                        change -> {
                          AtomicInteger pulses = new AtomicInteger();
                          Window.getWindows()
                              .get(0)
                              .getScene()
                              .addPostLayoutPulseListener(
                                  () -> {
                                    Platform.runLater(Platform::requestNextPulse);
                                    if (pulses.incrementAndGet() == 3) {
                                      System.out.println(MARK);
                                      Runtime.getRuntime().halt(0);
                                    }
                                  });
                        }));
  }

  /** The yardstick. */
  public static final class Bare extends Application {
    @Override
    public void start(Stage stage) {
      XYChart chart = new XYChart(new DefaultNumericAxis(), new DefaultNumericAxis());
      chart
          .getDatasets()
          .add(new DoubleDataSet("line", new double[] {0, 1}, new double[] {0, 1}, 2, true));
      stage.setScene(new Scene(chart, 1366, 740));
      stage.show();
    }
  }
}
