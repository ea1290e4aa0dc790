package loopdesk.core.trend;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import loopdesk.core.simulation.ScenarioTap;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.SimulatedCpu;

/**
 * Size on disk, the overview of a huge archive, and the heap over a week. It runs itself in a heap
 * of 256 MB.
 */
public final class ArchiveBenchmark {
  private static final int COLUMNS = 1000;

  private ArchiveBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length == 0) {
      System.exit(
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx256m",
                  "-cp",
                  System.getProperty("java.class.path"),
                  ArchiveBenchmark.class.getName(),
                  "inside")
              .inheritIO()
              .start()
              .waitFor());
    }
    Path file = Files.createTempFile("benchmark", ".trend");
    try {
      overviews(file);
      week(file);
    } finally {
      Files.delete(file);
    }
  }

  /**
   * A noisy temperature with full 32-bit resolution and one spike, every 10 ms with up to 1 ms of
   * jitter.
   */
  public static void write(Path file, int samples) {
    SplittableRandom random = new SplittableRandom(1);
    try (ArchiveWriter writer = new ArchiveWriter(file, Instant.EPOCH)) {
      int signal = writer.signal(new Channel("PV", "°C", "REAL", "", ""));
      for (int i = 0; i < samples; i++) {
        writer.add(signal, i * 10_000L + random.nextInt(2) * 1000L, value(i, samples, random));
        if (i % 500_000 == 0) {
          writer.flush();
        }
      }
    }
  }

  public static float value(int index, int samples, SplittableRandom random) {
    return index == samples / 2
        ? 400
        : (float) (200 + 30 * Math.sin(index * 20.0 / samples) + random.nextGaussian());
  }

  private static void overviews(Path file) throws IOException {
    double small = 0;
    for (int samples : new int[] {1_000_000, 100_000_000}) {
      write(file, samples);
      double[] millis = new double[2001];
      double highest = 0;
      for (int i = 0; i < millis.length; i++) {
        long start = System.nanoTime();
        try (Archive archive = Archive.open(file)) {
          Archive.Extent all = archive.extent();
          highest = archive.reduced(0, all.from(), all.to(), COLUMNS).summary().getMax();
        }
        millis[i] = (System.nanoTime() - start) / 1e6;
      }
      Arrays.sort(millis);
      double median = millis[millis.length / 2];
      small = small == 0 ? median : small;
      System.out.printf(
          Locale.ROOT,
          "%,d samples: %.2f bytes each; open and overview %.2f ms (%.2f times); spike %s%n",
          samples,
          (double) Files.size(file) / samples,
          median,
          median / small,
          highest == 400 ? "kept" : "LOST");
    }
  }

  private static void week(Path file) {
    try (SimulatedCpu cpu = new SimulatedCpu(Scenarios.load("first_steps"));
        Recorder recorder = new Recorder(file, Rollover.NEVER, null)) {
      recorder.start(
          List.of(ScenarioTap.of(cpu, ScenarioTap.usualSignals(cpu.scenario()))),
          Duration.ofMillis(200),
          null);
      for (int day = 1; day <= 7; day++) {
        cpu.advance(Duration.ofDays(1));
        recorder.flush();
        System.gc();
        System.out.printf(
            Locale.ROOT,
            "Day %d: heap %.1f MB, file %.1f MB%n",
            day,
            (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1e6,
            recorder.status().bytes() / 1e6);
      }
    }
  }
}
