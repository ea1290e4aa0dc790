package loopdesk.core.table;

import com.sun.management.ThreadMXBean;
import java.io.BufferedWriter;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;

/**
 * How time and memory grow with the rows of a table, and how soon one past the limit is refused.
 * Any argument runs the latter alone.
 */
public final class ImportBenchmark {
  private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int RUNS = 3;

  private ImportBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("import");
    for (String kind : arguments.length == 0 ? List.of("csv", "xlsx") : List.<String>of()) {
      Path small = write(folder.resolve("small." + kind), 20_000);
      Path large = write(folder.resolve("large." + kind), 200_000);
      cost(large);
      double[][] ratios = new double[3][RUNS];
      for (int run = 0; run < RUNS; run++) {
        double[] few = cost(small);
        double[] many = cost(large);
        for (int i = 0; i < 3; i++) {
          ratios[i][run] = many[i] / few[i];
        }
        System.out.printf(
            "%s, 200,000 rows: %.2f s, %.0f MB allocated, %.0f MB kept%n",
            kind, many[0], many[1], many[2]);
      }
      for (int i = 0; i < 3; i++) {
        Arrays.sort(ratios[i]);
        System.out.printf(
            "  ten times the rows, %s: median %.1f, worst %.1f%n",
            List.of("time", "allocated", "kept").get(i), ratios[i][RUNS / 2], ratios[i][RUNS - 1]);
      }
      Files.delete(small);
      Files.delete(large);
    }
    refusal(folder.resolve("huge.csv"));
    Files.delete(folder);
  }

  private static Path write(Path file, int count) throws IOException {
    Random random = new Random(1);
    boolean text = file.toString().endsWith("csv");
    Stream<List<?>> rows =
        Stream.concat(
            Stream.of(List.of("Time", "LMN", "PV", "SP")),
            IntStream.range(0, count)
                .mapToObj(
                    i ->
                        List.of(
                            text
                                ? LocalDateTime.of(2026, 1, 1, 0, 0).plusSeconds(i)
                                : new MadeWorkbook.Styled(46023 + i / 86400.0, MadeWorkbook.DATE),
                            i / 1000 % 100,
                            random.nextInt(10_000) / 100.0,
                            50)));
    return text
        ? Files.write(
            file,
            rows.map(row -> row.stream().map(String::valueOf).collect(Collectors.joining(";")))
                .toList())
        : new MadeWorkbook().sheet("Log", rows.toList()).write(file);
  }

  /** Seconds of this thread, MB allocated, and MB that the table and its signals keep. */
  private static double[] cost(Path file) {
    long before = used();
    long nanos = THREAD.getCurrentThreadCpuTime();
    long bytes = THREAD.getCurrentThreadAllocatedBytes();
    Table table = Table.read(file, TableFormat.AUTOMATIC, Progress.NONE);
    Trace trace = table.trace();
    try {
      return new double[] {
        (THREAD.getCurrentThreadCpuTime() - nanos) / 1e9,
        (THREAD.getCurrentThreadAllocatedBytes() - bytes) / 1e6,
        (used() - before) / 1e6
      };
    } finally {
      Reference.reachabilityFence(table);
      Reference.reachabilityFence(trace);
    }
  }

  private static long used() {
    // The serial collector leaves some dead space until its fourth collection.
    for (int i = 0; i < 4; i++) {
      System.gc();
    }
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static void refusal(Path file) throws IOException {
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      String rest = ",1".repeat(99) + "\n";
      for (int i = 0; i < 1_010_000; i++) {
        out.append(Integer.toString(i)).append(rest);
      }
    }
    long nanos = THREAD.getCurrentThreadCpuTime();
    long bytes = THREAD.getCurrentThreadAllocatedBytes();
    try {
      Table.read(file, TableFormat.AUTOMATIC, Progress.NONE);
    } catch (InputException refused) {
      System.out.printf(
          "101 million cells: refused in %.2f s, %.0f MB allocated%n",
          (THREAD.getCurrentThreadCpuTime() - nanos) / 1e9,
          (THREAD.getCurrentThreadAllocatedBytes() - bytes) / 1e6);
    } finally {
      Files.delete(file);
    }
  }
}
