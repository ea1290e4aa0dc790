package loopdesk.core.guided;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import loopdesk.core.base.Numbers;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.PlcException;
import loopdesk.core.write.Custody;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.Sequence;

/** The watch over a running test: all that ends it early. It belongs to one thread. */
final class Vigil {
  private static final double MODE_CHECK_SECONDS = 1;
  private static final double RELOAD_CHECK_SECONDS = 5;

  /**
   * How long the limits may go unwatched, because the CPU is busy or this computer is not running.
   */
  private static final double BLIND_SECONDS = 15;

  private final Plc plc;
  private final Custody custody;
  private final Experiment experiment;
  private final InstantSource wall;
  private final long started;
  private double lastSample = Double.NEGATIVE_INFINITY;
  private double usualWait;
  private Instant lastLookOn;
  private double lastLook;
  private double lastSight;
  private double nextModeCheck;
  private double nextReloadCheck = RELOAD_CHECK_SECONDS;

  Vigil(Plc plc, Custody custody, Experiment experiment, InstantSource wall, long started) {
    this.started = started;
    this.plc = plc;
    this.custody = custody;
    this.experiment = experiment;
    this.wall = wall;
    lastLookOn = wall.instant();
  }

  /**
   * Reads the loop, and gives it if all is well. Blocks.
   *
   * @throws JobException if nothing more may be written: the link is lost, or the DB is another
   */
  Optional<Instance> look(double seconds, Status status, Consumer<Ending> end) {
    double away = timeAway(seconds);
    if (away > BLIND_SECONDS) {
      end.accept(Ending.of(Ending.Cause.FAILED, "asleep", Numbers.showSeconds(Math.rint(away))));
      return Optional.empty();
    }
    Instance now;
    try {
      now = custody.look();
    } catch (PlcException e) {
      if (!Sequence.isPassing(e)) {
        throw e;
      }
      if (seconds - lastSight > BLIND_SECONDS) {
        end.accept(
            Ending.of(
                Ending.Cause.FAILED,
                "blind",
                Numbers.showSeconds(BLIND_SECONDS),
                String.valueOf(e.getMessage())));
      }
      return Optional.empty();
    }
    lastSight = seconds;
    if (!experiment.onlyWatches()) {
      PlanWriter.requireUnlocked(plc);
    }
    Optional<Ending> trouble = trouble(now, seconds, status);
    trouble.ifPresentOrElse(end, this::sample);
    return Optional.of(now).filter(any -> trouble.isEmpty());
  }

  /**
   * Shows the experiment the latest reading, at the middle of its request. Of one that was held up,
   * nobody knows when it was taken, so it is left out.
   */
  void sample() {
    Custody.Look look = custody.lastLook().orElseThrow();
    double period = experiment.period().toMillis() / 1e3;
    double wait = (look.answered() - look.asked()) / 1e9;
    double seconds = (look.asked() - started) / 1e9 + wait / 2;
    boolean heldUp = wait > period + 2 * usualWait;
    usualWait += (wait - usualWait) / 16;
    if (!heldUp && seconds - lastSample > period / 4) {
      lastSample = seconds;
      experiment.sample(look.instance(), seconds);
    }
  }

  /** On some systems the monotonic clock stands still in a sleep. A simulator may be paused. */
  private double timeAway(double seconds) {
    Instant now = wall.instant();
    double away =
        Math.max(
            seconds - lastLook,
            plc.isSimulated() ? 0 : Duration.between(lastLookOn, now).toMillis() / 1e3);
    lastLook = seconds;
    lastLookOn = now;
    return away - experiment.period().toSeconds();
  }

  private Optional<Ending> trouble(Instance now, double seconds, Status status) {
    Limits limits = experiment.limits();
    double measured = now.get(now.type().role(Role.PROCESS_VALUE).orElseThrow());
    List<Change> foreign = custody.takeNews().stream().filter(experiment::isDisturbedBy).toList();
    if (!foreign.isEmpty()) {
      custody.checkNotReloaded();
      return Optional.of(Ending.interference(foreign));
    }
    if (!limits.allows(measured)) {
      return Optional.of(
          Ending.of(Ending.Cause.LIMIT, "limit", measured, limits.low(), limits.high()));
    }
    if (seconds > limits.time().toSeconds()) {
      return Optional.of(
          Ending.of(
              Ending.Cause.TIME,
              "time",
              Numbers.showSeconds((double) limits.time().toSeconds()),
              status.waitingFor()));
    }
    // One further request at most, so that the next reading is not held up.
    if (seconds >= nextModeCheck) {
      nextModeCheck = seconds + Math.max(MODE_CHECK_SECONDS, 2.0 * experiment.period().toSeconds());
      return Optional.of(Ending.of(Ending.Cause.CPU_STOP, "stop"))
          .filter(any -> plc.mode() == CpuMode.STOP);
    }
    if (seconds >= nextReloadCheck) {
      nextReloadCheck = seconds + RELOAD_CHECK_SECONDS;
      custody.checkNotReloaded();
    }
    return Optional.empty();
  }
}
