package loopdesk.app.trend;

import io.fair_acc.chartfx.XYChart;
import io.fair_acc.chartfx.axes.spi.DefaultNumericAxis;
import io.fair_acc.dataset.spi.DoubleDataSet;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.BorderPane;
import javafx.stage.Stage;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.Settings;
import loopdesk.app.ui.Theme;
import loopdesk.core.base.UserFolders;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.ArchiveBenchmark;
import loopdesk.core.trend.RecorderSettings;

/**
 * The cost of one frame, from reading the archive to pixels, by the size of the trend and the zoom.
 * It needs a display.
 */
public final class FrameBenchmark {
  private static final int WIDTH = 1100;
  private static final int HEIGHT = 300;
  private static final int ROUNDS = 61;
  private static final int[] SIZES = {100_000, 10_000_000};

  private FrameBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("benchmark");
    List<Archive> archives = new ArrayList<>();
    for (int samples : SIZES) {
      ArchiveBenchmark.write(folder.resolve(samples + ".trend"), samples);
      archives.add(Archive.open(folder.resolve(samples + ".trend")));
    }
    CompletableFuture<Boolean> started = new CompletableFuture<>();
    Platform.startup(() -> started.complete(true));
    started.join();
    try {
      CompletableFuture.runAsync(() -> measure(archives, folder), Platform::runLater).join();
    } finally {
      archives.forEach(Archive::close);
      Stream.of(folder.toFile().listFiles()).forEach(File::delete);
      Files.delete(folder);
      Platform.exit();
    }
  }

  private static void measure(List<Archive> archives, Path folder) {
    Stage stage = new Stage();
    Workspace workspace =
        new Workspace(
            new Dialogs(stage, null, topic -> {}),
            new Settings(folder.resolve("settings")),
            new UserFolders(folder, folder));
    List<RecorderSettings.Curve> curves = List.of(RecorderSettings.Curve.of("PV"));
    Trend trend = new Trend(workspace, "", RecorderSettings.USUAL.withCurves(curves));
    TrendPlot plot = new TrendPlot(trend);
    stage.setScene(new Scene(new BorderPane(plot), WIDTH, HEIGHT));
    Theme.setDark(false);
    stage.show();
    WritableImage picture = new WritableImage(WIDTH, HEIGHT);
    double[] shares = {1, 0.3, 0.1, 0.03, 0.01, 0.003, 0.001};
    double[][][] millis = new double[shares.length][SIZES.length][ROUNDS];
    boolean spike = true;
    // Every case has its turn in each round, so that warming up and other load fall on all alike.
    for (int round = 0; round < ROUNDS; round++) {
      for (int zoom = 0; zoom < shares.length; zoom++) {
        for (int size = 0; size < SIZES.length; size++) {
          long span = Math.round(SIZES[size] * 10_000L * shares[zoom]);
          Frame.Request request =
              new Frame.Request(
                  archives.get(size),
                  curves,
                  Set.of(),
                  SIZES[size] * 5000L - span / 2,
                  span,
                  WIDTH,
                  List.of(),
                  null);
          millis[zoom][size][round] =
              time(
                  () -> {
                    trend.frame.set(Frame.load(request, 0, null));
                    plot.repaint();
                    render(stage, picture);
                  });
          spike &= round == 0 || showsSpike(plot, picture);
        }
      }
    }
    double whole = median(millis[0][0]);
    for (int zoom = 0; zoom < shares.length; zoom++) {
      double small = median(millis[zoom][0]);
      double large = median(millis[zoom][1]);
      System.out.printf(
          Locale.ROOT,
          "%5.1f %% on show: 100 k %.1f ms, 10 M %.1f ms; %.2f times the same share of 100 k, %.2f times all of it%n",
          100 * shares[zoom],
          small,
          large,
          large / small,
          large / whole);
    }
    System.out.println("The one-sample spike is " + (spike ? "in every picture" : "LOST"));
    IntStream.of(SIZES).forEach(samples -> byDefault(stage, picture, samples));
  }

  private static void byDefault(Stage stage, WritableImage picture, int samples) {
    SplittableRandom random = new SplittableRandom(1);
    XYChart chart = new XYChart(new DefaultNumericAxis(), new DefaultNumericAxis());
    chart
        .getDatasets()
        .add(
            new DoubleDataSet(
                "PV",
                IntStream.range(0, samples).asDoubleStream().toArray(),
                IntStream.range(0, samples)
                    .mapToDouble(i -> ArchiveBenchmark.value(i, samples, random))
                    .toArray(),
                samples,
                false));
    stage.getScene().setRoot(new BorderPane(chart));
    System.out.printf(
        Locale.ROOT,
        "ChartFX's default renderer, %,d samples: %.0f ms%n",
        samples,
        median(
            IntStream.range(0, 5)
                .mapToDouble(
                    run ->
                        time(
                            () -> {
                              chart
                                  .getDatasets()
                                  .get(0)
                                  .fireInvalidated(
                                      io.fair_acc.dataset.events.ChartBits.DataSetData);
                              chart.invalidate();
                              render(stage, picture);
                            }))
                .toArray()));
  }

  /** Whether the curve's colour is in the pixel row of 380, which only the spike reaches. */
  private static boolean showsSpike(TrendPlot plot, WritableImage picture) {
    Band band = plot.bands().get(0);
    int y = (int) band.y(band.axes().get(0), 380);
    return IntStream.range((int) plot.area().getMinX(), WIDTH)
        .anyMatch(x -> picture.getPixelReader().getColor(x, y).getSaturation() > 0.3);
  }

  /** ChartFX draws within a pulse, so one is forced. */
  private static void render(Stage stage, WritableImage picture) {
    com.sun.javafx.tk.Toolkit.getToolkit().firePulse();
    stage.getScene().snapshot(picture);
  }

  private static double time(Runnable frame) {
    long start = System.nanoTime();
    frame.run();
    return (System.nanoTime() - start) / 1e6;
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
