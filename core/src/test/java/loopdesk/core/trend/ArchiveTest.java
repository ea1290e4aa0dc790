package loopdesk.core.trend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import loopdesk.core.base.CsvDialect;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveTest {
  private static final Channel PV = new Channel("PV", "°C", "REAL", "DB1.DBD0:REAL", "");

  @TempDir Path folder;

  private Archive archive(int count, IntToDoubleFunction... signals) {
    Path file = folder.resolve("a #1 %20.trend");
    try (ArchiveWriter writer = new ArchiveWriter(file, Instant.parse("2026-03-29T00:59:59Z"))) {
      for (int s = 0; s < signals.length; s++) {
        writer.signal(s == 0 ? PV : Channel.imported("=SUM(A1); " + s, ""));
      }
      for (int i = 0; i < count; i++) {
        for (int s = 0; s < signals.length; s++) {
          double value = signals[s].applyAsDouble(i);
          if (Double.isNaN(value)) {
            writer.gap(s, i * 100_000L, "cable");
          } else {
            writer.add(s, i * 100_000L, value);
          }
        }
        if (i % 997 == 0) {
          writer.flush();
        }
      }
    }
    return Archive.open(file);
  }

  @Property(seed = "6")
  void chunksAreLossless(@ForAll long seed) throws DataFormatException {
    Random random = new Random(seed);
    Points points = new Points();
    int kind = random.nextInt(3);
    long time = random.nextLong(1L << 50);
    for (int i = random.nextInt(ChunkCodec.MOST_POINTS); i >= 0; i--) {
      points.add(
          time,
          kind == 0
              ? Float.intBitsToFloat(random.nextInt())
              : kind == 1 ? Double.longBitsToDouble(random.nextLong()) : random.nextInt());
      time += random.nextInt(3) * (1L << random.nextInt(40));
    }
    Points back = new Points();
    try (ChunkCodec codec = new ChunkCodec()) {
      codec.decode(codec.encode(points, 0, points.size()), points.size(), points.time(0), back);
    }
    assertThat(
            IntStream.range(0, points.size())
                .filter(
                    i ->
                        back.time(i) != points.time(i)
                            || Double.compare(back.value(i), points.value(i)) != 0))
        .isEmpty();
  }

  @Test
  void everySampleComesBackAndTakesUnderFiveBytes() throws IOException {
    double[] noise =
        new Random(6).doubles(100_000).map(value -> (float) (200 * value - 100)).toArray();
    try (Archive archive = archive(noise.length, i -> noise[i])) {
      DoubleStream.Builder read = DoubleStream.builder();
      for (Samples samples = archive.samples(0, 0, Long.MAX_VALUE); samples.next(); ) {
        read.add(samples.value());
      }
      assertThat(read.build().toArray()).isEqualTo(noise);
      assertThat(archive.valueAt(0, 1_234_550_000L)).isEqualTo(noise[12_345]);
      assertThat(archive.extent()).isEqualTo(new Archive.Extent(0, 9_999_900_000L));
      assertThat(Files.size(archive.file())).isLessThan(5L * noise.length);
    }
  }

  @Test
  void aSpikeAndAGapShowAtEveryZoom() {
    int count = 1_500_000;
    try (Archive archive =
        archive(
            count,
            i ->
                i == 700_001
                    ? 99
                    : i == count - 3
                        ? -99
                        : i > 700_010 && i < 760_000 ? Double.NaN : Math.sin(i / 50.0))) {
      for (long reach = 20; reach < 4L * count; reach *= 3) {
        Points points =
            archive.reduced(0, (700_001 - reach) * 100_000, (700_001 + reach) * 100_000, 200);
        assertThat(points.summary().getMax()).isEqualTo(99);
        assertThat(points.size()).isLessThanOrEqualTo(5 * 203);
        for (int i = 1; i < points.size(); i++) {
          assertThat(points.time(i)).isGreaterThan(points.time(i - 1));
          if (points.time(i - 1) < 73_000_000_000L && points.time(i) > 73_000_000_000L) {
            assertThat(points.value(i - 1)).as("no line across the gap").isNaN();
          }
        }
      }
      assertThat(archive.reduced(0, 0, archive.extent().to(), 200).summary().getMin())
          .as("the very end")
          .isEqualTo(-99);
      assertThat(archive.gaps(0, 73_000_000_000L, 74_000_000_000L))
          .containsExactly(new Gap(70_001_100_000L, 76_000_000_000L, "cable"));
    }
  }

  @Test
  void exportsGapsAsEmptyRowsNamesAsTextAndStampsAcrossDaylightSaving() throws IOException {
    Path csv = folder.resolve("a.csv");
    try (Archive archive =
        archive(12, i -> i == 9 ? Double.NaN : 0.1f, i -> i == 9 ? Double.NaN : -i)) {
      CsvExport.write(
          archive,
          new Archive.Extent(800_000, 1_000_000),
          csv,
          CsvDialect.EXCEL_COMMA,
          ZoneId.of("Europe/Berlin"),
          Progress.NONE);
    }
    assertThat(Files.readString(csv).split("\r\n"))
        .containsExactly(
            "\uFEFFtime;timestamp;PV;\"'=SUM(A1); 1\"",
            "0,8;2026-03-29T01:59:59.800+01:00;0,1;-8",
            "0,9;2026-03-29T01:59:59.900+01:00;;",
            "1;2026-03-29T03:00:00.000+02:00;0,1;-10");
  }

  @Test
  void statisticsAgreeWithAnalyticOnes() {
    double damping = 0.3;
    double ringing = Math.sqrt(1 - damping * damping);
    IntToDoubleFunction step =
        i ->
            1
                - Math.exp(-damping * i / 100)
                    * Math.sin(ringing * i / 100 + Math.acos(damping))
                    / ringing;
    try (Archive archive =
        archive(
            4001,
            i -> 5 + 2 * Math.sin(2 * Math.PI * i / 200),
            i -> 5,
            step,
            i -> 1,
            i -> new Random(i * 7919L * i).nextGaussian())) {
      Statistics sine =
          Statistics.of(archive, 0, OptionalInt.of(1), archive.extent(), Progress.NONE);
      assertThat(
              new double[] {
                sine.min(),
                sine.max(),
                sine.mean(),
                sine.deviation(),
                sine.period(),
                sine.iae() / 400
              })
          .containsExactly(new double[] {3, 7, 5, Math.sqrt(2), 20, 4 / Math.PI}, within(1e-3));
      assertThat(sine.overshoot()).isNaN();
      assertThat(
              Statistics.of(archive, 2, OptionalInt.of(3), archive.extent(), Progress.NONE)
                  .overshoot())
          .isCloseTo(100 * Math.exp(-Math.PI * damping / ringing), within(0.01));
      assertThat(
              Statistics.of(archive, 4, OptionalInt.empty(), archive.extent(), Progress.NONE)
                  .period())
          .isNaN();
    }
  }

  @Test
  void aCopyKeepsNotesAsText() {
    try (Archive archive = archive(10, i -> i)) {
      archive.addNote(5, "'); DROP TABLE chunk; --");
      archive.copyTo(folder.resolve("it's.trend"));
    }
    try (Archive copy = Archive.open(folder.resolve("it's.trend"))) {
      assertThat(copy.marks(0, 9))
          .containsExactly(new Mark(5, Mark.Kind.NOTE, "'); DROP TABLE chunk; --"));
      assertThat(copy.count(0)).isEqualTo(10);
    }
  }

  @Test
  void otherFilesAreNamedAndLeftAlone() throws IOException {
    Path file = folder.resolve("x.trend");
    assertThatThrownBy(() -> Archive.open(file)).hasMessageContaining("no such file");
    assertThat(file).doesNotExist();
    for (String text : List.of("", "time,PV\n0,1\n".repeat(50))) {
      Files.writeString(file, text);
      assertThatThrownBy(() -> Archive.open(file))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("not a Loopdesk trend archive");
      assertThat(file).hasContent(text);
    }
    try (Archive archive = archive(50_000, Math::sin)) {
      Files.write(file, Arrays.copyOf(Files.readAllBytes(archive.file()), 30_000));
    }
    assertThatThrownBy(() -> Archive.open(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("damaged");
  }

  @Test
  void theFirstFormatVersionOpens() throws IOException {
    Path file =
        Files.write(
            folder.resolve("old.trend"),
            ArchiveTest.class.getResourceAsStream("/fixtures/version-1.trend").readAllBytes());
    try (Archive archive = Archive.open(file)) {
      assertThat(archive.channels())
          .extracting(Channel::name)
          .containsExactly("controller.SP_INT", "controller.PV", "controller.LMN");
      assertThat(archive.count(1)).isEqualTo(301);
      assertThat(archive.valueAt(2, 0)).isEqualTo(75.1875);
      assertThat(archive.reduced(1, 0, 300_000_000, 100).summary().getMax())
          .isCloseTo(50, within(2.0));
      assertThat(archive.parametersAt(0).get(0).values().get("GAIN").asDouble()).isEqualTo(1.5);
    }
  }
}
