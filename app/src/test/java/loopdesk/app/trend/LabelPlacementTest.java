package loopdesk.app.trend;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import javafx.geometry.Rectangle2D;
import javafx.scene.text.Text;
import loopdesk.app.chart.Lettering.Placed;
import loopdesk.app.chart.Palette;
import loopdesk.app.chart.Plot;
import loopdesk.app.chart.Sheet;
import loopdesk.app.shell.WindowTest;
import loopdesk.core.report.Chart;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.ArchiveWriter;
import loopdesk.core.trend.Channel;
import loopdesk.core.trend.Mark;
import loopdesk.core.trend.RecorderSettings;
import org.junit.jupiter.api.Test;

/** Seeded trends and charts of any size, with values of any size. */
class LabelPlacementTest extends WindowTest {
  private static final long LENGTH = 600_000_000;
  private static final List<String> WORDS =
      List.of("GAIN 1.5 → 3", "Sollwertsprung", "炉门打开", "CPU STOP", "Process variable [°C]", "x");

  private static String words(Random random, int most) {
    return String.join(
        " ",
        random.ints(random.nextInt(1, most + 1), 0, WORDS.size()).mapToObj(WORDS::get).toList());
  }

  private static double[] values(Random random) {
    double size = Math.pow(10, random.nextInt(-7, 10));
    double offset = size * random.nextInt(-1, 2) * Math.pow(10, random.nextInt(7));
    return random.doubles(61).map(value -> offset + size * value).toArray();
  }

  @Test
  void aTrendsLabelsNeverOverlapAndItsMarksStayAboveThePlots() {
    for (int seed = 0; seed < 25; seed++) {
      Random random = new Random(seed);
      try (Archive archive = archive(seed, random)) {
        List<RecorderSettings.Curve> curves =
            archive.channels().stream()
                .map(each -> RecorderSettings.Curve.of(each.name()))
                .toList();
        for (int view = 0; view < 8; view++) {
          long cursor = random.nextLong(LENGTH / 2);
          List<Long> cursors =
              view % 2 == 0 ? List.of() : List.of(cursor, cursor + random.nextLong(LENGTH >> view));
          Frame frame =
              Frame.load(
                  new Frame.Request(archive, curves, Set.of(), 0L, LENGTH, 500, cursors, null),
                  0,
                  null);
          String name = "seed " + seed + ", view " + view;
          onFx(() -> checkTrend(name, frame, random));
        }
      }
    }
  }

  private void checkTrend(String name, Frame frame, Random random) {
    Trend trend =
        new Trend(workspace, "", RecorderSettings.USUAL.withOverlaid(random.nextInt(4) == 0));
    trend.cursors.set(frame.request().cursors());
    trend.frame.set(frame);
    TrendPlot plot = new TrendPlot(trend);
    plot.resize(random.nextInt(420, 1400), random.nextInt(90, 600));
    List<Placed> labels = checked(name, plot);
    assertThat(labels)
        .as(name)
        .filteredOn(label -> label.text().startsWith("#"))
        .isNotEmpty()
        .noneMatch(label -> label.box().intersects(plot.area()));
    assertThat(labels)
        .as(name)
        .filteredOn(label -> label.text().matches("[AB]"))
        .hasSameSizeAs(frame.request().cursors());
    assertThat(labels).as(name).anyMatch(label -> label.text().matches("0:\\d\\d:00"));
    assertThat(plot.bands()).as(name).allMatch(band -> band.height() > 0);
    plot.pointer.set(frame.marks().get(0).time());
    checked(name, plot);
  }

  private Archive archive(int seed, Random random) {
    try (ArchiveWriter writer = new ArchiveWriter(folder.resolve(seed + ".trend"), Instant.EPOCH)) {
      for (int signal = random.nextInt(8); signal >= 0; signal--) {
        boolean bool = random.nextInt(3) == 0;
        String unit = List.of("", "%", "°C", "Normkubikmeter/h").get(random.nextInt(4));
        int number =
            writer.signal(
                new Channel(words(random, 2) + signal, unit, bool ? "BOOL" : "REAL", "", ""));
        double[] values = values(random);
        for (int i = 0; i < values.length; i++) {
          writer.add(number, i * LENGTH / 60, bool ? i % 2 : values[i]);
        }
      }
      for (int i = random.nextInt(60); i >= 0; i--) {
        writer.mark(new Mark(random.nextLong(LENGTH), Mark.Kind.NOTE, "#" + words(random, 9)));
      }
    }
    return Archive.open(folder.resolve(seed + ".trend"));
  }

  @Test
  void aChartsLabelsNeverOverlapAndItsKeyIsWhole() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      double[] x = IntStream.range(0, 61).mapToDouble(i -> (i + 1) * 1e4).toArray();
      List<Chart> charts =
          IntStream.range(0, random.nextInt(1, 4))
              .mapToObj(
                  chart ->
                      new Chart(
                          words(random, 3),
                          words(random, 3),
                          words(random, 2),
                          random.nextBoolean(),
                          IntStream.range(0, random.nextInt(1, 5))
                              .mapToObj(
                                  line ->
                                      new Chart.Line(
                                          "#" + words(random, 3),
                                          Chart.Look.MODEL,
                                          x,
                                          values(random)))
                              .toList()))
              .toList();
      String name = "seed " + seed;
      onFx(
          () -> {
            Plot plot = new Plot();
            plot.resize(random.nextInt(200, 1200), random.nextInt(110, 500));
            plot.show(charts);
            assertThat(checked(name, plot))
                .as(name)
                .filteredOn(label -> label.text().startsWith("#"))
                .hasSameSizeAs(charts.get(0).lines());
          });
    }
  }

  /** Only a lane's name, at the left edge, may be narrowed to its box. */
  private static List<Placed> checked(String name, Sheet sheet) {
    List<Placed> labels = sheet.lettering().placed();
    for (int i = 0; i < labels.size(); i++) {
      Rectangle2D box = labels.get(i).box();
      Text text = new Text(labels.get(i).text());
      text.setFont(Palette.FONT);
      assertThat(Math.max(box.getWidth(), box.getHeight()) * (box.getMinX() < 3 ? 1.6 : 1))
          .as(name)
          .isGreaterThanOrEqualTo(text.getLayoutBounds().getWidth());
      assertThat(new Rectangle2D(0, 0, sheet.getWidth(), sheet.getHeight()).contains(box))
          .as(name)
          .isTrue();
      assertThat(labels.subList(0, i)).as(name).noneMatch(other -> other.box().intersects(box));
    }
    return labels;
  }
}
