package loopdesk.app.shell;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the real window costs beside the release's: the start, a running trend, and the same while
 * minimised. Each is started by its own launcher, on a screen of its own. It needs Linux, Xvfb,
 * openbox and xdotool.
 */
public final class LightBenchmark {
  private static final String RELEASE = "target/release/";
  private static final String EXAMPLE =
      RELEASE + "resources/src/main/resources/loopdesk/scenarios/first_steps.scenario";
  private static final int MOST_STARTS = 11;
  private static final int STARTING_SECONDS = 35;
  private static final int FILLING_SECONDS = 60;
  private static final int SLICE_SECONDS = 8;

  /** A build, and the process that runs it at present. */
  private static final class Build {
    final String launcher;
    final VirtualScreen screen;
    Process process;

    Build(String launcher, VirtualScreen screen) {
      this.launcher = launcher;
      this.screen = screen;
    }

    /** Gives the seconds until the first frame is on the screen. */
    double open(String... files) throws IOException, InterruptedException {
      while (screen.showsText()) {
        Thread.sleep(10);
      }
      long start = System.nanoTime();
      process = screen.start(Stream.concat(Stream.of(launcher), Stream.of(files)).toList());
      while (!screen.showsText()) {
        if (!process.isAlive()) {
          throw new IOException(launcher + " ended without a window.");
        }
        Thread.sleep(10);
      }
      return (System.nanoTime() - start) / 1e9;
    }

    void close() throws InterruptedException {
      process.destroy();
      process.waitFor();
    }

    double processorSeconds() {
      return process.info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
    }

    double residentMegabytes() throws IOException {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmRSS:"))
          .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
          .sum();
    }
  }

  private LightBenchmark() {}

  /** An argument names another launcher to compare with the release. */
  public static void main(String[] args) throws IOException, InterruptedException {
    String launcher = args.length > 0 ? args[0] : "./loopdesk";
    run("scripts/build-release");
    run(RELEASE + "loopdesk", "--version");
    run(launcher, "--version");
    Path folder = Files.createTempDirectory("loopdesk-light");
    try (VirtualScreen first = new VirtualScreen(folder.resolve("release"));
        VirtualScreen second = new VirtualScreen(folder.resolve("present"))) {
      List<Build> builds =
          List.of(new Build(RELEASE + "loopdesk", first), new Build(launcher, second));
      try {
        System.out.printf(
            "%-34s %18s %18s  %s%n", "Median (highest)", "Release", "This build", "Ratio");
        starts(builds);
        trend(builds);
      } finally {
        builds.stream()
            .filter(build -> build.process != null)
            .forEach(build -> build.process.destroyForcibly().onExit().join());
      }
    }
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    }
  }

  private static void run(String... command) throws IOException, InterruptedException {
    if (new ProcessBuilder(command)
            .inheritIO()
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor()
        != 0) {
      throw new IOException(command[0] + " has failed.");
    }
  }

  /** In turns, after one start that leaves each launcher its class archive. */
  private static void starts(List<Build> builds) throws IOException, InterruptedException {
    for (Build build : builds) {
      build.open();
    }
    Thread.sleep(3000);
    for (Build build : builds) {
      build.close();
    }
    List<double[]> seconds = new ArrayList<>();
    List<double[]> processor = new ArrayList<>();
    long end = System.nanoTime() + STARTING_SECONDS * 1_000_000_000L;
    while (seconds.size() < MOST_STARTS && System.nanoTime() < end) {
      double[] pair = new double[2];
      double[] used = new double[2];
      for (int turn = 0; turn < 2; turn++) {
        int which = (turn + seconds.size()) % 2;
        pair[which] = builds.get(which).open();
        used[which] = builds.get(which).processorSeconds();
        builds.get(which).close();
      }
      seconds.add(pair);
      processor.add(used);
    }
    report("First frame, s, of " + seconds.size(), seconds);
    report("Processor time until then, s", processor);
  }

  /** Both run at once, so that other load on the computer falls on them alike. */
  private static void trend(List<Build> builds) throws IOException, InterruptedException {
    for (Build build : builds) {
      build.open(EXAMPLE);
    }
    List<double[]> filling = List.of(load(builds, FILLING_SECONDS));
    List<double[]> running = new ArrayList<>();
    List<double[]> memory = new ArrayList<>();
    for (int slice = 0; slice < 5; slice++) {
      running.add(load(builds, SLICE_SECONDS));
      memory.add(
          new double[] {builds.get(0).residentMegabytes(), builds.get(1).residentMegabytes()});
    }
    report("First minute, % of a core", filling);
    report("Running trend, % of a core", running);
    report("Resident memory, MB", memory);
    report("Pictures a second", List.of(pictures(builds, 4)));
    for (Build build : builds) {
      build.screen.minimise();
    }
    Thread.sleep(2000);
    report("Minimised, % of a core", List.of(load(builds, 5), load(builds, 5), load(builds, 5)));
  }

  private static double[] load(List<Build> builds, int seconds) throws InterruptedException {
    double[] before = builds.stream().mapToDouble(Build::processorSeconds).toArray();
    Thread.sleep(1000L * seconds);
    return IntStream.range(0, 2)
        .mapToDouble(i -> 100 * (builds.get(i).processorSeconds() - before[i]) / seconds)
        .toArray();
  }

  /** Shows that both trends are moving, and how often. */
  private static double[] pictures(List<Build> builds, int seconds) throws InterruptedException {
    int[] seen = builds.stream().mapToInt(build -> build.screen.curves()).toArray();
    double[] rates = new double[2];
    for (long end = System.nanoTime() + seconds * 1_000_000_000L; System.nanoTime() < end; ) {
      Thread.sleep(30);
      for (int i = 0; i < 2; i++) {
        int now = builds.get(i).screen.curves();
        rates[i] += now == seen[i] ? 0 : 1.0 / seconds;
        seen[i] = now;
      }
    }
    return rates;
  }

  private static void report(String what, List<double[]> pairs) {
    double[] release = pairs.stream().mapToDouble(pair -> pair[0]).sorted().toArray();
    double[] present = pairs.stream().mapToDouble(pair -> pair[1]).sorted().toArray();
    int middle = pairs.size() / 2;
    int last = pairs.size() - 1;
    System.out.printf(
        Locale.ROOT,
        "%-34s %8.2f (%7.2f) %8.2f (%7.2f)  %.2f%n",
        what,
        release[middle],
        release[last],
        present[middle],
        present[last],
        present[middle] / release[middle]);
  }
}
