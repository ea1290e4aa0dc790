package loopdesk.app.trend;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.Jobs;
import loopdesk.core.base.Texts;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.Mark;
import loopdesk.core.trend.Recorder;
import loopdesk.core.trend.RecorderSettings;
import loopdesk.core.trend.Rollover;
import loopdesk.core.trend.Scratch;
import loopdesk.core.trend.Taps;
import loopdesk.core.trend.Trigger;
import org.jspecify.annotations.Nullable;

/**
 * A running recording and the trend that shows it. FX thread only; its files are opened and closed
 * on a thread of its own.
 */
public final class LiveTrend {
  private static final Texts TEXT = Texts.of("recorder");

  /** A simulator can fill a disk within hours, so only its newest stretch is kept unasked. */
  private static final Rollover SIMULATED = new Rollover(256L << 20, Duration.ZERO);

  /** When samples are stored, and when a named archive is followed by the next. */
  record Acquisition(String triggerText, @Nullable Trigger trigger, Rollover rollover) {}

  final ObjectProperty<Recorder.Status> status =
      new SimpleObjectProperty<>(new Recorder.Status(false, false, 0, 0, Double.NaN, 0, "", ""));

  /** The file that the user has named, while the recording goes into it or its successors. */
  final ObjectProperty<@Nullable Path> named = new SimpleObjectProperty<>();

  /** Null while there is no CPU to record from. */
  final ObjectProperty<@Nullable Taps> taps = new SimpleObjectProperty<>();

  Acquisition acquisition = new Acquisition("", null, Rollover.NEVER);

  private final Trend trend;
  private final boolean simulated;
  private final Scratch scratch;
  private final ScheduledExecutorService disk =
      Executors.newSingleThreadScheduledExecutor(Jobs.daemons("trend"));
  private volatile @Nullable Recorder recorder;
  private @Nullable Archive archive;
  private boolean wanted = true;
  private int hiddenAmong;

  LiveTrend(Workspace workspace, String name, RecorderSettings settings, boolean simulated) {
    this.simulated = simulated;
    trend = new Trend(workspace, name, settings);
    scratch = scratch(workspace);
    trend.timeOfDay.set(!simulated);
    trend.setLive(
        this::flush,
        () -> {
          Recorder now = recorder;
          return now != null
                  && !simulated
                  && (now.status().waiting() || !now.status().problem().isEmpty())
              ? now.time()
              : 0;
        });
    var unused =
        disk.scheduleWithFixedDelay(() -> guarded(this::watch), 250, 250, TimeUnit.MILLISECONDS);
  }

  static Scratch scratch(Workspace workspace) {
    return new Scratch(workspace.folders().state().resolve("trends"));
  }

  public Trend trend() {
    return trend;
  }

  /** Marks the present. Any thread may call it. */
  public void mark(Mark.Kind kind, String text) {
    Optional.ofNullable(recorder).ifPresent(now -> now.mark(kind, text));
  }

  /** Makes sure that it records and follows the newest sample. */
  public void resume() {
    trend.cursors.set(List.of());
    trend.following.set(true);
    if (!status.get().running()) {
      setRunning(true);
    }
  }

  /** Begins to record these signals, unless it records one of them already. */
  void include(List<String> signals) {
    RecorderSettings now = trend.settings.get();
    if (!signals.isEmpty()
        && now.curves().stream().noneMatch(old -> signals.contains(old.signal()))) {
      Stream<RecorderSettings.Curve> added =
          signals.stream()
              .filter(signal -> now.curves().stream().noneMatch(old -> old.name().equals(signal)))
              .map(RecorderSettings.Curve::of);
      trend.settings.set(now.withCurves(Stream.concat(now.curves().stream(), added).toList()));
      apply();
    }
  }

  /** Goes on with these loops, or with null pauses for want of a CPU. */
  void setTaps(@Nullable Taps value) {
    taps.set(value);
    apply();
  }

  /**
   * Says among how many trends on its link this one is out of sight, or with 0 that it is on show.
   * A hidden one is slowed down, unless the user has given it a file or a trigger.
   */
  void setHiddenAmong(int trends) {
    int before = crowd();
    hiddenAmong = trends;
    if (crowd() != before) {
      apply();
    }
  }

  private int crowd() {
    return named.get() == null && acquisition.trigger == null ? hiddenAmong : 0;
  }

  void setRunning(boolean running) {
    wanted = running;
    apply();
  }

  /**
   * Goes on with other curves, another cycle or another trigger.
   *
   * @throws InputException if they cannot be recorded; nothing has changed then
   */
  void configure(RecorderSettings settings, Acquisition next) {
    Recorder.check(
        settings.curves().stream().map(RecorderSettings.Curve::name).toList(),
        Duration.ofMillis(settings.periodMillis()),
        next.trigger);
    Optional.ofNullable(taps.get()).ifPresent(source -> source.of(settings.curves()));
    acquisition = next;
    trend.settings.set(settings);
    apply();
  }

  /** Ends the present archive, and goes on in this file, or with null in an unnamed one. */
  void recordInto(@Nullable Path file) {
    named.set(file);
    wanted = true;
    trend.archive.set(null);
    trend.frame.set(null);
    trend.cursors.set(List.of());
    trend.following.set(true);
    later(this::endArchive);
    apply();
  }

  /** Runs something on the recording's thread, after all that has been asked for so far. */
  void later(Runnable work) {
    if (!disk.isShutdown()) {
      disk.execute(() -> guarded(work));
    }
  }

  /** Puts all samples so far into the file. Blocks. */
  void flush() {
    Optional.ofNullable(recorder).ifPresent(Recorder::flush);
  }

  private void apply() {
    Taps source = wanted ? taps.get() : null;
    RecorderSettings settings = trend.settings.get();
    Acquisition how = acquisition;
    Path file = named.get();
    int crowd = crowd();
    later(
        () -> {
          if (source == null) {
            Optional.ofNullable(recorder).ifPresent(Recorder::stop);
          } else {
            Recorder running =
                recorder != null
                    ? recorder
                    : new Recorder(
                        file != null ? file : scratch.next(trend.name()),
                        file != null ? how.rollover : simulated ? SIMULATED : Rollover.NEVER,
                        simulated ? null : Clock.systemUTC());
            recorder = running;
            Duration period = Duration.ofMillis(settings.periodMillis());
            if (crowd == 0) {
              running.start(source.of(settings.curves()), period, how.trigger);
            } else {
              running.startHidden(source.of(settings.curves()), period, crowd);
            }
          }
          watch();
        });
  }

  /** Publishes the status, and follows the recorder into its next file. */
  private void watch() {
    Recorder running = recorder;
    if (running == null) {
      return;
    }
    Recorder.Status now = running.status();
    Platform.runLater(() -> status.set(now));
    Archive before = archive;
    if (before == null || !before.file().equals(running.file())) {
      Archive opened = Archive.open(running.file());
      archive = opened;
      Platform.runLater(() -> trend.archive.set(disk.isShutdown() ? null : opened));
      release(before);
    }
  }

  private void guarded(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException failure) {
      String reason = Dialogs.explain(failure);
      Platform.runLater(
          () -> status.set(new Recorder.Status(false, false, 0, 0, Double.NaN, 0, "", reason)));
    }
  }

  private void endArchive() {
    Recorder ending = recorder;
    Archive reader = archive;
    recorder = null;
    archive = null;
    // The reader goes first, so that the writer can fold its log into the file.
    Optional.ofNullable(reader).ifPresent(Archive::close);
    Optional.ofNullable(ending).ifPresent(Recorder::close);
    release(reader);
  }

  private void release(@Nullable Archive done) {
    if (done != null) {
      done.close();
      if (simulated) {
        scratch.delete(done.file());
      }
    }
  }

  /** Asks before a recording into a named file ends. */
  boolean mayClose() {
    Path file = named.get();
    return file == null
        || !status.get().running()
        || trend
            .workspace
            .dialogs()
            .confirm(
                TEXT.get("end.title"),
                "recorder",
                TEXT.get("end.question", file.getFileName()),
                TEXT.get("end.ok"));
  }

  void close() {
    trend.close();
    later(this::endArchive);
    disk.shutdown();
    trend.workspace.jobs().finish(disk);
  }
}
