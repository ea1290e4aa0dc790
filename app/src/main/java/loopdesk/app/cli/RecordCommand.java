package loopdesk.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.db.TimeLiterals;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.Reading;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.Recorder;
import loopdesk.core.trend.Rollover;
import loopdesk.core.trend.Tap;
import loopdesk.core.trend.Trigger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "record",
    sortOptions = false,
    description = "Records signals from CPUs into an archive. Ctrl-C ends it cleanly.")
final class RecordCommand implements Runnable {
  private static final Duration STEP = Duration.ofMillis(200);

  @Spec CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "SOURCE",
      description = "s7://HOST[:PORT] for each CPU, or one .loop file with --cpu.")
  List<String> urls;

  @Option(
      names = "--signals",
      split = ",",
      paramLabel = "A,B",
      description =
          "Variables of the instance (PV), of another (DB50+46.PV), or addresses (DB41.DBD92:REAL, MW10, I4.2). 2/PV is on the second CPU. Default: setpoint, process variable and output.")
  List<String> signals = new ArrayList<>();

  @Option(
      names = "--period",
      paramLabel = "T",
      description = "The acquisition cycle. Default: 200ms.")
  Duration period = Duration.ofMillis(200);

  @Option(names = "--duration", paramLabel = "T", description = "Default: until Ctrl-C.")
  @Nullable Duration duration;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "F.trend",
      description = "An earlier archive of that name is kept under another.")
  Path file;

  @Option(
      names = "--trigger",
      paramLabel = "WHEN",
      description =
          "Records only round this, such as 'PV>80', 'PV falls 20', I4.2 or 'MW10 bit 3 rises'.")
  @Nullable String when;

  @Option(
      names = "--pre",
      paramLabel = "T",
      description = "Time kept before a trigger. Default: 10s.")
  Duration pre = Duration.ofSeconds(10);

  @Option(
      names = "--post",
      paramLabel = "T",
      description = "Time kept after a trigger. Default: 1m.")
  Duration post = Duration.ofMinutes(1);

  @Option(
      names = "--roll-size",
      paramLabel = "MB",
      description = "Begins the next file at this size.")
  double megabytes;

  @Option(
      names = "--roll-time",
      paramLabel = "T",
      description = "Begins the next file after this time.")
  Duration rollTime = Duration.ZERO;

  @Mixin SourceOptions options;

  @Mixin LoopOnCpu online;

  @Override
  public void run() {
    ExportCommand.requireExtension(file, Archive.EXTENSION);
    Trigger trigger = when == null ? null : Trigger.parse(when, pre, post);
    Rollover rollover = new Rollover((long) (megabytes * 1e6), rollTime);
    Recorder.check(List.of(), period, null);
    try (RecordTaps connections = new RecordTaps(options)) {
      List<Tap> taps = connections.connect(urls, online, signals);
      Recorder.check(
          taps.stream()
              .flatMap(tap -> tap.inputs().stream())
              .map(input -> input.channel().name())
              .toList(),
          period,
          trigger);
      tryOnce(taps);
      keepEarlier();
      try (Interruption interruption = new Interruption()) {
        Recorder recorder = new Recorder(file, rollover, Clock.systemUTC());
        try (recorder) {
          recorder.start(taps, period, trigger);
          watch(recorder, interruption);
          taps.forEach(tap -> tellLoad(tap.plc()));
        }
        if (!recorder.status().failure().isEmpty()) {
          throw new JobException(recorder.status().failure());
        }
        spec.commandLine()
            .getOut()
            .println("Saved " + recorder.file() + ": " + figures(recorder.status()) + ".");
        interruption.succeeded();
      }
    }
  }

  /** One bad address spoils only its own signal. If all are bad, there is nothing to record. */
  private void tryOnce(List<Tap> taps) {
    List<String> problems = new ArrayList<>();
    for (Tap tap : taps) {
      List<Reading> readings =
          tap.plc().read(tap.inputs().stream().map(input -> input.address().span()).toList());
      for (int i = 0; i < readings.size(); i++) {
        if (readings.get(i) instanceof Reading.Bad bad) {
          problems.add(tap.inputs().get(i).channel().name() + ": " + bad.reason());
        }
      }
    }
    if (problems.size() == taps.stream().mapToInt(tap -> tap.inputs().size()).sum()) {
      throw new JobException(problems.get(0));
    }
    problems.forEach(spec.commandLine().getErr()::println);
  }

  private void keepEarlier() {
    if (Files.isRegularFile(file) && file.toFile().length() > 0) {
      Path kept =
          Rollover.nextFree(file.resolveSibling(UserFiles.baseName(file) + "-earlier.trend"));
      try {
        Files.move(file, kept);
        if (Files.exists(Path.of(file + "-wal"))) {
          Files.move(Path.of(file + "-wal"), Path.of(kept + "-wal"));
        }
      } catch (IOException e) {
        throw new JobException(
            "Cannot move the earlier " + file + " aside: " + UserFiles.reason(e) + ".", e);
      }
      spec.commandLine().getErr().println("The earlier " + file + " is now " + kept + ".");
    }
  }

  /**
   * Reports ever more rarely, so that a week's log stays short, and at once when something changes.
   */
  private void watch(Recorder recorder, Interruption interruption) {
    PrintWriter err = spec.commandLine().getErr();
    err.println("Recording into " + file + ". Ctrl-C ends it.");
    long start = System.nanoTime();
    long nextReport = 1000;
    String problem = "";
    while (recorder.status().failure().isEmpty()) {
      Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
      Duration left = duration == null ? STEP : duration.minus(elapsed);
      Recorder.Status status = recorder.status();
      if (elapsed.toMillis() >= nextReport || !status.problem().equals(problem)) {
        problem = status.problem();
        nextReport = elapsed.toMillis() + Math.min(60_000, Math.max(1000, elapsed.toMillis() / 4));
        err.println(
            (TimeLiterals.format(elapsed.toSeconds() * 1000)
                    + ": "
                    + figures(status)
                    + (status.waiting() ? ", waiting for the trigger. " : ". ")
                    + problem)
                .strip());
      }
      if (left.isNegative() || interruption.await(left.compareTo(STEP) < 0 ? left : STEP)) {
        return;
      }
    }
  }

  private void tellLoad(Plc plc) {
    plc.load()
        .map(
            load ->
                Texts.of("shell")
                    .get(
                        "load",
                        plc.name(),
                        Math.round(load.requestsPerSecond()),
                        Math.round(100 * load.share())))
        .ifPresent(spec.commandLine().getErr()::println);
  }

  private static String figures(Recorder.Status status) {
    return status.sweeps()
        + " samples, "
        + status.missed()
        + " missed"
        + (Double.isNaN(status.cycle()) ? "" : ", cycle " + Numbers.showSeconds(status.cycle()));
  }
}
