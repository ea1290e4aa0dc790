package loopdesk.app.session;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javafx.application.Platform;
import loopdesk.app.ui.Jobs;
import loopdesk.app.ui.Refresher;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.LoopPoller;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.Reading;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link LoopPoller} for a connection's loops in real time, and brings what it reads to the
 * FX thread. The loop on show is the one of them that was selected last. Recording does not go
 * through here: it follows the CPU's own clock.
 */
final class Monitor implements AutoCloseable {
  /** New readings of some loops, the latest at this time of the CPU's clock. */
  record Sweep(List<LoopSession> loops, List<Reading> readings, long nanos, CpuMode mode) {}

  private final Plc plc;
  private final Consumer<Sweep> deliver;
  private final LoopPoller<LoopSession> poller;
  private final ScheduledExecutorService threads =
      Executors.newScheduledThreadPool(2, Jobs.daemons("monitor"));
  private final Lifetime lifetime = new Lifetime();
  private final Map<LoopSession, Reading> undelivered = new LinkedHashMap<>();
  private long undeliveredNanos;
  private boolean posted;
  private boolean awaited;
  private List<LoopSession> loops = List.of();
  private @Nullable LoopSession onShow;

  /** {@code deliver} runs on the FX thread, with each loop's newest reading only. */
  Monitor(Plc plc, Consumer<Sweep> deliver) {
    this.plc = plc;
    this.deliver = deliver;
    poller = new LoopPoller<>(plc, this::take);
    repeat(
        () -> {
          poller.pollShown();
          post(false);
        });
    repeat(poller::pollHidden);
  }

  private void repeat(Runnable poll) {
    var unused =
        threads.scheduleWithFixedDelay(
            poll, 20, LoopPoller.PERIOD.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** FX thread only. */
  void watch(List<LoopSession> open) {
    if (loops.isEmpty() && !open.isEmpty()) {
      lifetime.watch(open.get(0).workspace().selectedLoop(), this::aim);
    }
    // A loop that is made of bindings is read where they say.
    open.stream()
        .filter(loop -> !loops.contains(loop) && !loop.type().hasAddresses())
        .forEach(loop -> lifetime.watch(loop.loop(), this::aim));
    loops = List.copyOf(open);
    aim();
  }

  private void aim() {
    loops.stream()
        .findFirst()
        .flatMap(any -> any.workspace().loop())
        .filter(loops::contains)
        .ifPresent(now -> onShow = now);
    poller.watch(loops, loop -> loop.loop().get().placement(), this::isOnShow);
  }

  /** A loop that has the link to itself need not be spared. */
  private boolean isOnShow(LoopSession loop) {
    return loop.equals(onShow) || loops.size() == 1;
  }

  /**
   * Reads the loop on show now, and has the others follow soon. Blocks. What it reads reaches the
   * FX thread before anything that the caller posts next.
   */
  void poll() {
    poller.refresh();
    post(true);
  }

  private synchronized void take(LoopSession loop, Reading reading, long nanos) {
    undelivered.put(loop, reading);
    undeliveredNanos = nanos;
  }

  private synchronized void post(boolean urgent) {
    awaited |= urgent;
    if (!posted) {
      posted = true;
      Platform.runLater(this::hand);
    }
  }

  private void hand() {
    boolean urgent;
    Sweep sweep;
    synchronized (this) {
      urgent = awaited;
      awaited = false;
      sweep = drain();
    }
    if (urgent) {
      deliver.accept(sweep);
    } else {
      Refresher.asRoutine(() -> deliver.accept(sweep));
    }
  }

  private synchronized Sweep drain() {
    Sweep sweep =
        new Sweep(
            List.copyOf(undelivered.keySet()),
            List.copyOf(undelivered.values()),
            undelivered.isEmpty() ? plc.nanos() : undeliveredNanos,
            poller.mode());
    undelivered.clear();
    posted = false;
    return sweep;
  }

  @Override
  public void close() {
    lifetime.close();
    threads.shutdown();
  }
}
