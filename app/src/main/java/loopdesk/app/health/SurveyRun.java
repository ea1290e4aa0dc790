package loopdesk.app.health;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import loopdesk.app.ui.Jobs;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.health.Examination;
import loopdesk.core.survey.Choices;
import loopdesk.core.survey.Survey;
import loopdesk.core.trend.Recorder;
import loopdesk.core.trend.Rollover;
import loopdesk.core.trend.Tap;
import org.jspecify.annotations.Nullable;

/**
 * Records a CPU's loops, and diagnoses the recording as it grows. Its disk work has a thread of its
 * own.
 */
final class SurveyRun {
  private static final Texts TEXT = Texts.of("survey");

  /** The recording is diagnosed again when it has grown by this factor. */
  private static final double GROWTH = 1.25;

  record Plan(Path file, Duration duration, Duration period) {}

  /** Called on the FX thread. */
  interface Listener {
    void progress(String text);

    void found(Survey survey);

    /** With the failure that ended it, if any. */
    void ended(@Nullable RuntimeException failure);
  }

  private final Plan plan;
  private final Listener listener;
  private final ScheduledExecutorService disk =
      Executors.newSingleThreadScheduledExecutor(Jobs.daemons("survey"));
  private volatile @Nullable Recorder recorder;
  private volatile boolean stopped;
  private double nextLook;

  SurveyRun(Plan plan, Tap tap, boolean simulated, Listener listener) {
    this.plan = plan;
    this.listener = listener;
    nextLook = 1.2 * Examination.FEWEST_SAMPLES * plan.period.toMillis() / 1e3;
    var unused =
        disk.scheduleWithFixedDelay(() -> tick(tap, simulated), 0, 200, TimeUnit.MILLISECONDS);
  }

  /** Ends it soon; what was recorded is diagnosed once more. */
  void stop() {
    stopped = true;
  }

  /** Ends the recording before its CPU goes, as a job that the program waits for when it quits. */
  void release(Jobs jobs) {
    stop();
    Optional.ofNullable(recorder).ifPresent(running -> jobs.executor().execute(running::close));
    jobs.finish(disk);
  }

  private void tick(Tap tap, boolean simulated) {
    try {
      Recorder running = recorder;
      if (running == null) {
        running = new Recorder(plan.file, Rollover.NEVER, simulated ? null : Clock.systemUTC());
        recorder = running;
        running.start(List.of(tap), plan.period, null);
      }
      watch(running);
    } catch (RuntimeException failure) {
      Optional.ofNullable(recorder).ifPresent(Recorder::close);
      end(failure);
    }
  }

  private void watch(Recorder running) {
    Recorder.Status status = running.status();
    double seconds = running.time() / 1e6;
    if (stopped || seconds >= plan.duration.toSeconds() || !status.failure().isEmpty()) {
      running.close();
      if (status.sweeps() > 0) {
        look();
      }
      end(
          running.status().failure().isEmpty()
              ? null
              : new JobException(running.status().failure()));
      return;
    }
    String text =
        TEXT.get(
            "survey.running",
            Numbers.showSeconds(Math.floor(seconds)),
            Numbers.showSeconds(plan.duration.toMillis() / 1e3),
            Numbers.showSeconds(
                Double.isNaN(status.cycle()) ? plan.period.toMillis() / 1e3 : status.cycle()));
    Platform.runLater(() -> listener.progress((text + " " + status.problem()).strip()));
    if (seconds >= nextLook) {
      nextLook = GROWTH * seconds;
      running.flush();
      look();
    }
  }

  private void look() {
    Survey survey = Survey.read(List.of(plan.file), Choices.NONE, Progress.NONE);
    Platform.runLater(() -> listener.found(survey));
  }

  private void end(@Nullable RuntimeException failure) {
    disk.shutdown();
    Platform.runLater(() -> listener.ended(failure));
  }
}
