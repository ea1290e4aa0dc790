package loopdesk.core.trend;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Instance;
import loopdesk.core.db.TimeLiterals;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.Priority;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Reload;
import org.jspecify.annotations.Nullable;

/**
 * Polls CPUs into an archive. Time comes from their monotonic clocks, never from the calendar.
 * Thread-safe; only {@link #status} and {@link #file} never wait for the disk.
 */
public final class Recorder implements AutoCloseable {
  private static final Texts TEXT = Texts.of("trend");
  private static final long SECOND = 1_000_000;
  private static final long MOST_HELD_SAMPLES = 5_000_000;
  private static final Duration FLUSH_PERIOD = Duration.ofMillis(400);
  private static final Duration HIDDEN_PERIOD = Duration.ofMillis(250);

  /**
   * How it is going.
   *
   * @param cycle achieved of late, in seconds; NaN before it is known
   * @param problem why a signal has no value at present, or empty
   * @param failure why the recording has ended, or empty
   */
  public record Status(
      boolean running,
      boolean waiting,
      long sweeps,
      long missed,
      double cycle,
      long bytes,
      String problem,
      String failure) {}

  private final Reel reel;
  private final @Nullable Clock calendar;
  private final Map<Plc, Long> zeros = new LinkedHashMap<>();
  private final List<Feed> feeds = new ArrayList<>();
  private final Thread flusher = new Thread(this::keepFlushing, "archive");
  private @Nullable Gate gate;
  private long calendarLead;

  private volatile Status status = new Status(false, false, 0, 0, Double.NaN, 0, "", "");
  private volatile boolean closed;

  /**
   * Creates the archive, in place of any file of that name.
   *
   * @param calendar gives the origin, and its jumps are marked; null for a simulator, whose time is
   *     its own
   */
  public Recorder(Path file, Rollover rollover, @Nullable Clock calendar) {
    Instant origin =
        Instant.ofEpochMilli(calendar == null ? System.currentTimeMillis() : calendar.millis());
    this.calendar = calendar;
    reel = new Reel(file, origin, rollover);
    calendarLead = origin.toEpochMilli() * 1000;
    flusher.setDaemon(true);
    flusher.start();
  }

  /** Starts, or goes on with other signals or another cycle. */
  public synchronized void start(List<Tap> taps, Duration period, @Nullable Trigger trigger) {
    start(taps, period, trigger, Priority.RECORDER);
  }

  /**
   * Starts or goes on as one of several recordings that nobody is looking at. They come last on the
   * link, and together take at most four samples a second.
   */
  @Internal
  public synchronized void startHidden(List<Tap> taps, Duration period, int recordings) {
    Duration share = HIDDEN_PERIOD.multipliedBy(recordings);
    start(taps, share.compareTo(period) > 0 ? share : period, null, Priority.BACKGROUND);
  }

  private void start(List<Tap> taps, Duration period, @Nullable Trigger trigger, Priority rank) {
    List<String> names =
        taps.stream()
            .flatMap(tap -> tap.inputs().stream())
            .map(input -> input.channel().name())
            .toList();
    check(names, period, trigger);
    if (closed || !status.failure.isEmpty()) {
      return;
    }
    endFeeds(name -> !names.contains(name), "gap.stopped");
    gate = trigger == null ? null : new Gate(trigger);

    status =
        new Status(
            true, trigger != null, status.sweeps, status.missed, Double.NaN, reel.bytes(), "", "");
    for (Tap tap : taps) {
      long now = now();
      zeros.putIfAbsent(tap.plc(), tap.plc().nanos() - 1000 * now);
      feeds.add(new Feed(tap, rank, period, trigger == null ? "" : trigger.signal()));
    }
  }

  /** Refuses what {@link #start} would, before any file is touched. */
  public static void check(List<String> names, Duration period, @Nullable Trigger trigger) {
    if (period.isZero() || period.isNegative()) {
      throw new InputException(TEXT.get("badPeriod"));
    }
    Set<String> seen = new HashSet<>();
    names.stream()
        .filter(name -> !seen.add(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw new InputException(TEXT.get("twice", name));
            });
    if (trigger != null && names.stream().noneMatch(trigger.signal()::equalsIgnoreCase)) {
      throw new InputException(
          TEXT.get("trigger.signal", Numbers.quote(trigger.signal()), String.join(", ", names)));
    }
    if (trigger != null
        && trigger.pre().dividedBy(period) > MOST_HELD_SAMPLES / (names.size() + 10)) {
      throw new InputException(
          TEXT.get(
              "trigger.long",
              TimeLiterals.format(
                  period.multipliedBy(MOST_HELD_SAMPLES / (names.size() + 10)).toMillis())));
    }
  }

  /** Pauses; the time until the next start is a gap. */
  public synchronized void stop() {
    endFeeds(name -> true, "gap.stopped");
  }

  private void endFeeds(Predicate<String> leavesGap, String reason) {
    for (Feed feed : feeds) {
      feed.subscriptions.forEach(Plc.Subscription::close);
      feed.sweep.finish(feed);
      IntStream.range(0, feed.signals.length)
          .filter(i -> leavesGap.test(feed.tap.inputs().get(i).channel().name()))
          .forEach(i -> reel.interrupt(feed.signals[i], TEXT.get(reason)));
    }
    feeds.clear();
    status =
        new Status(
            false,
            false,
            status.sweeps,
            status.missed,
            status.cycle,
            reel.bytes(),
            "",
            status.failure);
  }

  private long now() {
    return zeros.entrySet().stream()
        .findFirst()
        .map(first -> (first.getKey().nanos() - first.getValue()) / 1000)
        .orElse(0L);
  }

  /** The present, in the time of the present file. */
  public synchronized long time() {
    return now() - reel.start();
  }

  /** Marks the present. */
  public synchronized void mark(Mark.Kind kind, String text) {
    reel.mark(now(), kind, text);
  }

  public Status status() {
    return status;
  }

  /** The file that is being written. */
  public Path file() {
    return reel.file();
  }

  /** Puts all that has been read so far into the file. */
  public void flush() {
    try {
      reel.flush();
    } catch (JobException | InputException e) {
      fail(e);
    }
  }

  ArchiveWriter writer() {
    return reel.writer();
  }

  private void keepFlushing() {
    while (!closed && status.failure.isEmpty()) {
      LockSupport.parkNanos(FLUSH_PERIOD.toNanos());
      flush();
    }
  }

  private synchronized void fail(RuntimeException e) {
    endFeeds(name -> false, "");
    status =
        new Status(
            false,
            false,
            status.sweeps,
            status.missed,
            status.cycle,
            status.bytes,
            "",
            String.valueOf(e.getMessage()));
  }

  /** Ends the recording. If the disk fails even now, {@link #status} says so. */
  @Override
  public synchronized void close() {
    closed = true;
    LockSupport.unpark(flusher);
    endFeeds(name -> false, "");
    try {
      reel.writer().close();
    } catch (JobException | InputException e) {
      fail(e);
    }
  }

  /** Time stamps go on from the origin, so a mark tells how far they are now off the calendar. */
  private void watchCalendar(long time) {
    long jump = calendar == null ? 0 : calendar.millis() * 1000 - now() - calendarLead;
    calendarLead += jump;
    if (Math.abs(jump) > 2 * SECOND) {
      reel.mark(
          time,
          Mark.Kind.CPU,
          TEXT.get(
              jump > 0 ? "clockAhead" : "clockBack", Numbers.showSeconds(Math.abs(jump) / 1e6)));
    }
  }

  /** One tap being polled. */
  private final class Feed implements SettingsWatch.Listener {
    private final Tap tap;
    private final Plc plc;
    private final long modeNanos;
    private final Sweep sweep;
    private final Pace pace;
    private final int[] signals;
    private final int triggerAt;
    private final long zero;
    private final List<Plc.Subscription> subscriptions;
    private CpuMode mode = CpuMode.RUN;
    private long nextModeCheck;
    private long time;
    private boolean waiting;

    Feed(Tap tap, Priority rank, Duration period, String triggerSignal) {
      this.tap = tap;
      plc = tap.plc().at(rank);
      modeNanos = rank == Priority.BACKGROUND ? 20 * period.toNanos() : 2000 * SECOND;
      sweep = new Sweep(tap);
      pace = new Pace(period);
      signals = tap.inputs().stream().mapToInt(input -> reel.signal(input.channel())).toArray();
      triggerAt =
          IntStream.range(0, signals.length)
              .filter(i -> tap.inputs().get(i).channel().name().equalsIgnoreCase(triggerSignal))
              .findFirst()
              .orElse(-1);
      zero = Objects.requireNonNull(zeros.get(tap.plc()));
      subscriptions = List.of(plc.onReload(this::reloaded), plc.every(period, this::poll));
    }

    private void reloaded(Reload reload) {
      synchronized (Recorder.this) {
        sweep.distrust(reload.db());
        mark(Mark.Kind.CPU, reload.message());
      }
    }

    private void poll() {
      long asked = plc.nanos() - zero;

      List<Reading> readings = sweep.read(plc);
      long answered = plc.nanos() - zero;
      CpuMode modeNow = asked < nextModeCheck ? CpuMode.UNKNOWN : plc.mode();
      nextModeCheck = asked < nextModeCheck ? nextModeCheck : asked + modeNanos;
      synchronized (Recorder.this) {
        try {
          if (feeds.contains(this)) {
            time = pace.stamp(asked, answered);
            if (modeNow != CpuMode.UNKNOWN && modeNow != mode) {
              mode = modeNow;
              reel.mark(time, Mark.Kind.CPU, "CPU " + mode);
            }
            take(readings);
          }
        } catch (JobException | InputException e) {
          fail(e);
        }
      }
    }

    private void take(List<Reading> readings) {
      if (reel.rollOver(time)) {
        feeds.forEach(feed -> feed.sweep.repeatSettings());
      }
      watchCalendar(time);
      Sweep.Frame frame = sweep.decode(readings, time, this);
      boolean stalled = pace.stalled();
      if (gate != null && triggerAt >= 0 && gate.opensAt(time, frame.values()[triggerAt])) {
        reel.mark(
            time,
            Mark.Kind.TRIGGER,
            TEXT.get("trigger.fired", tap.inputs().get(triggerAt).channel().name()));
      }
      if (gate == null) {
        store(frame, stalled);
      } else if (!gate.pass(time, () -> store(frame, stalled)) && !waiting) {
        IntStream.of(signals).forEach(signal -> reel.interrupt(signal, TEXT.get("gap.trigger")));
        waiting = true;
      }
      String problem = "";
      for (String reason : frame.reasons()) {
        problem = reason == null ? problem : reason;
      }
      status =
          new Status(
              true,
              waiting,
              status.sweeps + 1,
              status.missed + pace.missed(),
              pace.cycle(),
              reel.bytes(),
              problem,
              "");
    }

    private void store(Sweep.Frame frame, boolean stalled) {
      waiting = false;
      for (int i = 0; i < signals.length; i++) {
        String reason = frame.reasons()[i];
        if (stalled) {
          reel.interrupt(signals[i], reason == null ? TEXT.get("gap.stalled") : reason);
        }
        if (reason == null) {
          reel.add(signals[i], frame.time(), frame.values()[i]);
        } else {
          reel.gap(signals[i], frame.time(), reason);
        }
      }
    }

    @Override
    public void changed(long at, String text) {
      reel.mark(Math.max(at, reel.start()), Mark.Kind.PARAMETER, text);
    }

    @Override
    public void inForce(String loop, Instance settings) {
      reel.parameters(time, loop, settings);
    }
  }
}
