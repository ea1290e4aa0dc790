package loopdesk.app.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import loopdesk.core.tuning.Designer;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.HardCases;
import loopdesk.core.tuning.Identifier;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.signal.Columns;

/**
 * Times {@code tune} on 2,000 samples in this build and in another, in turns. The argument is the
 * other build's {@code loopdesk.jar}. Warm times are this thread's processor time for fit and
 * design; cold ones are those of the whole command in a new JVM.
 */
public final class TuneTimeBenchmark {
  private static final int SAMPLES = 2000;

  private TuneTimeBenchmark() {}

  public static void main(String[] args) throws Exception {
    URL[] other = {Path.of(args[0]).toUri().toURL()};
    try (URLClassLoader theirs = new URLClassLoader(other, ClassLoader.getPlatformClassLoader())) {
      System.out.println(
          "| Record | Warm, ms | Other build | Ratio | Command, ms | Other build | Ratio |\n"
              + "|---".repeat(7)
              + "|");
      for (String kind :
          List.of("white", "drift", "loadstep", "cl_sp", "cl_backlash", "underdamped")) {
        Recording record = HardCases.of(kind, 1, SAMPLES).recording();
        double[] warm =
            medians(
                9,
                () -> warm(TuneTimeBenchmark.class.getClassLoader(), record),
                () -> warm(theirs, record));
        Path file =
            Files.writeString(
                Files.createTempFile("record", ".csv"), TuningCommandsTest.csv(record));
        double[] cold =
            medians(
                3,
                () -> cold(System.getProperty("java.class.path"), file),
                () -> cold(args[0], file));
        Files.delete(file);
        System.out.printf(
            Locale.ROOT,
            "| %s | %.0f | %.0f | %.2f | %.0f | %.0f | %.2f |%n",
            kind,
            warm[0],
            warm[1],
            warm[0] / warm[1],
            cold[0],
            cold[1],
            cold[0] / cold[1]);
      }
    }
  }

  private static double[] medians(int runs, Callable<Double> ours, Callable<Double> theirs)
      throws Exception {
    double[][] times = new double[2][runs];
    for (int run = 0; run < runs; run++) {
      times[0][run] = ours.call();
      times[1][run] = theirs.call();
    }
    return new double[] {Columns.median(times[0]), Columns.median(times[1])};
  }

  /** By reflection, since the other build's classes have the same names. */
  private static double warm(ClassLoader build, Recording record)
      throws ReflectiveOperationException {
    Class<?> recording = build.loadClass(Recording.class.getName());
    Class<?> goal = build.loadClass(Goal.class.getName());
    Object data =
        recording
            .getConstructor(double[].class, double[].class, double[].class)
            .newInstance(record.time(), record.input(), record.output());
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    Object fit =
        build
            .loadClass(Identifier.class.getName())
            .getMethod("identify", recording)
            .invoke(null, data);
    build
        .loadClass(Designer.class.getName())
        .getMethod("design", fit.getClass(), goal)
        .invoke(null, fit, goal.getMethod("pid", double.class).invoke(null, 0.1));
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6;
  }

  private static double cold(String classPath, Path file) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    long start = System.nanoTime();
    int status =
        new ProcessBuilder(
                java,
                "-cp",
                classPath,
                "loopdesk.app.Main",
                "tune",
                file.toString(),
                "--cycle",
                "100ms")
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor();
    if (status != 0) {
      throw new AssertionError("tune ended with " + status);
    }
    return (System.nanoTime() - start) / 1e6;
  }
}
