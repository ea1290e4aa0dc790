package loopdesk.link;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import loopdesk.core.Shared;
import loopdesk.core.base.Progress;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.LinkLoad;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Priority;
import loopdesk.core.source.Backup;
import loopdesk.core.step7.Found;
import loopdesk.core.trend.Recorder;

/**
 * Twenty open loops on a mock CPU that is as slow as an S7-300: what a 100 ms recording misses, and
 * how late a test's watch sees a crossed limit during a backup. It needs Python.
 */
public final class SharingBenchmark {
  private static final int LOOPS = 20;
  private static final Duration POLL = OpenLoops.PERIOD;

  private final Endpoint endpoint;
  private final Path folder;
  private final Duration span;

  private SharingBenchmark(Endpoint endpoint, Path folder, Duration span) {
    this.endpoint = endpoint;
    this.folder = folder;
    this.span = span;
  }

  /**
   * The argument, if any, is the number of seconds for each case; the last takes three times as
   * long.
   */
  public static void main(String[] arguments) throws IOException {
    Duration span = Duration.ofSeconds(arguments.length == 0 ? 60 : Long.parseLong(arguments[0]));
    List<String> command =
        new ArrayList<>(List.of("python3", "" + Shared.file("tools/mock_cpu.py")));
    Collections.addAll(
        command, ("--port 0 --latency 28 --info-latency 63 --big 2 --loops " + LOOPS).split(" "));
    Process mock = new ProcessBuilder(command).redirectErrorStream(true).start();
    Path folder = Files.createTempDirectory("loopdesk");
    try {
      String port = mock.inputReader(StandardCharsets.UTF_8).readLine().replaceAll(".*:", "");
      SharingBenchmark benchmark =
          new SharingBenchmark(
              new Endpoint("127.0.0.1", Integer.parseInt(port), 0, 2, Endpoint.Resource.OP),
              folder,
              span);
      benchmark.run("All loops treated alike", false, LinkLoad.NO_CAP, false);
      benchmark.run("By rank", true, LinkLoad.NO_CAP, false);
      benchmark.run("By rank, cap 15", true, 15, false);
      benchmark.run("By rank, test and backup", true, LinkLoad.NO_CAP, true);
    } finally {
      mock.destroy();
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private void run(String name, boolean ranked, int cap, boolean testing) {
    try (S7Link link = S7Link.connect(endpoint, "");
        OpenLoops window = new OpenLoops(link, LOOPS, folder, ranked)) {
      link.setCap(cap);
      link.await(Duration.ofSeconds(2));
      Recorder recording = window.trends.get(0);
      long sweeps = recording.status().sweeps();
      long start = link.nanos();
      List<Double> delays = testing ? crossLimitsDuringBackups(link) : List.of();
      link.await(span.minusNanos(link.nanos() - start));
      // Counted against the clock, and not by the recorder's own tally of what it missed.
      long taken = recording.status().sweeps() - sweeps;
      long due = Math.max(taken, (link.nanos() - start) / POLL.toNanos());
      LinkLoad load = link.load().orElseThrow();
      System.out.printf(
          "%-26s %4d of %4d samples, %5.1f %% missed; %4.1f requests/s, %3.0f %% of the time%n",
          name,
          taken,
          due,
          100.0 * (due - taken) / due,
          load.requestsPerSecond(),
          100 * load.share());
      if (testing) {
        System.out.printf(
            "%d crossed limits were noticed after %.2f polls in the median, and %.2f at worst%n",
            delays.size(), delays.get(delays.size() / 2), delays.get(delays.size() - 1));
      }
    }
  }

  /**
   * A second connection stands in for the plant, and moves the process variable at random instants.
   *
   * @return how long each crossing went unnoticed, in polls, sorted
   */
  private List<Double> crossLimitsDuringBackups(S7Link link) {
    AtomicBoolean over = new AtomicBoolean();
    List<Double> delays = new ArrayList<>();
    LinkClock.SYSTEM.start("backup", () -> backUp(link, over));
    Random random = new Random(12);
    try (S7Link plant = S7Link.connect(endpoint, "")) {
      plant.setWritable(true);
      for (long end = link.nanos() + span.multipliedBy(3).toNanos(); link.nanos() < end; ) {
        CompletableFuture<Long> noticed = LimitWatch.on(link);
        // Every fourth comes as the watch checks the DB's version, which is when it is slowest.
        plant.await(
            Duration.ofMillis(
                delays.size() % 4 == 3 ? 4950 + random.nextInt(300) : random.nextInt(1200)));
        plant.write(LimitWatch.MEASURED, LimitWatch.OUTSIDE);
        long crossed = plant.nanos();
        delays.add((double) (noticed.join() - crossed) / POLL.toNanos());
        plant.write(LimitWatch.MEASURED, LimitWatch.INSIDE);
      }
    }
    over.set(true);
    Collections.sort(delays);
    return delays;
  }

  private static void backUp(S7Link link, AtomicBoolean over) {
    try {
      while (!over.get()) {
        Backup.take(
            link.at(Priority.BACKGROUND),
            Discovery.all(link, Progress.NONE).controllers().stream().map(Found::toLoop).toList());
      }
    } catch (PlcException e) {
      if (!over.get()) {
        throw e;
      }
    }
  }
}
