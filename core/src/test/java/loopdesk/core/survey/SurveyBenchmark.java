package loopdesk.core.survey;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import loopdesk.core.base.Progress;
import loopdesk.core.db.Role;
import loopdesk.core.health.LoopKind;
import loopdesk.core.health.MadeLoop;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.ArchiveWriter;
import loopdesk.core.trend.Channel;
import loopdesk.core.trend.Samples;

/** Diagnoses an archive of 250 loops of 24 hours at 1 s in a 512 MB heap, against reading it. */
public final class SurveyBenchmark {
  private static final int DAY = 86_400;

  private SurveyBenchmark() {}

  /** The argument is the number of loops. It runs itself again, in the small heap. */
  public static void main(String[] args) throws IOException, InterruptedException {
    int loops = args.length > 0 ? Integer.parseInt(args[0]) : 250;
    if (Runtime.getRuntime().maxMemory() > 512L << 20) {
      String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
      System.exit(
          new ProcessBuilder(
                  java,
                  "-Xmx512m",
                  "-cp",
                  System.getProperty("java.class.path"),
                  SurveyBenchmark.class.getName(),
                  String.valueOf(loops))
              .inheritIO()
              .start()
              .waitFor());
    }
    System.out.println(
        "| Loops | Hours | Reading | Reading and diagnosing | Ratio | ns a sample |\n|---|---|---|---|---|---|");
    measure(14, DAY, false);
    measure(loops / 5, DAY / 4, true);
    measure(loops / 5, DAY, true);
    measure(loops, DAY, true);
    System.out.println("Heap limit: " + (Runtime.getRuntime().maxMemory() >> 20) + " MB");
  }

  private static void measure(int loops, int seconds, boolean shown) throws IOException {
    Path folder = Files.createTempDirectory("survey");
    Path file = folder.resolve("plant.trend");
    try {
      write(file, loops, seconds);
      double start = cpuSeconds();
      try (Archive archive = Archive.open(file)) {
        for (int signal = 0; signal < 3 * loops; signal++) {
          int count = 0;
          for (Samples samples = archive.samples(signal, 0, Long.MAX_VALUE); samples.next(); ) {
            count += Double.isFinite(samples.value()) ? 1 : 0;
          }
          assertEquals(seconds, count);
        }
      }
      double reading = cpuSeconds() - start;
      assertEquals(loops, Survey.read(List.of(file), Choices.NONE, Progress.NONE).loops().size());
      double all = cpuSeconds() - start - reading;
      if (shown) {
        System.out.printf(
            Locale.ROOT,
            "| %d | %d | %.2f s | %.2f s | %.1f | %.0f |%n",
            loops,
            seconds / 3600,
            reading,
            all,
            all / reading,
            1e9 * all / (3.0 * loops * seconds));
      }
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        files.forEach(one -> one.toFile().delete());
      }
      Files.delete(folder);
    }
  }

  /** Half the loops are healthy, and the others have each fault in turn. */
  static void write(Path file, int loops, int seconds) {
    MadeLoop.Fault[] faults = MadeLoop.Fault.values();
    List<Role> roles = List.of(Role.SETPOINT, Role.PROCESS_VALUE, Role.OUTPUT);
    try (ArchiveWriter writer = new ArchiveWriter(file, Instant.EPOCH)) {
      for (int loop = 0; loop < loops; loop++) {
        MadeLoop made =
            new MadeLoop(faults[loop % 2 == 0 ? 0 : 1 + loop / 2 % (faults.length - 1)], loop);
        double[][] signals = made.run(seconds);
        String name = (made.kind() == LoopKind.LEVEL ? "LIC" : "FIC") + loop;
        for (int k = 0; k < roles.size(); k++) {
          int signal =
              writer.signal(
                  new Channel(name + "." + roles.get(k), "", "REAL", "", roles.get(k).name()));
          for (int t = 0; t < seconds; t++) {
            writer.add(signal, t * 1_000_000L, (float) signals[k][t]);
            // The writer keeps the room that each signal has once needed.
            if (t % 8000 == 7999) {
              writer.flush();
            }
          }
        }
        writer.flush();
      }
    }
  }

  private static double cpuSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }
}
