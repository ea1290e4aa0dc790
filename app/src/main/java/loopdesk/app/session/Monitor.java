package loopdesk.app.session;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import javafx.application.Platform;
import loopdesk.app.ui.Jobs;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Span;
import org.jspecify.annotations.Nullable;

/**
 * Reads a connection's loops five times a real second, for the screen. Recording does not go
 * through here: it follows the CPU's own clock.
 */
final class Monitor implements AutoCloseable {
  private static final long PERIOD_MILLIS = 200;
  private static final int POLLS_PER_MODE = 5;

  /** One poll: a reading for each loop, at a time of the CPU's clock. */
  record Sweep(List<LoopSession> loops, List<Reading> readings, long nanos, CpuMode mode) {}

  private record Targets(List<LoopSession> loops, List<Span> spans) {}

  private final Plc plc;
  private final Consumer<Sweep> deliver;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(Jobs.daemons("monitor"));
  private final AtomicReference<@Nullable Sweep> undelivered = new AtomicReference<>();
  private final Future<?> polling;
  private volatile Targets targets = new Targets(List.of(), List.of());
  private CpuMode mode = CpuMode.UNKNOWN;
  private int polls;

  /** {@code deliver} runs on the FX thread, with the newest sweep only. */
  Monitor(Plc plc, Consumer<Sweep> deliver) {
    this.plc = plc;
    this.deliver = deliver;
    polling = thread.scheduleWithFixedDelay(this::poll, 20, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  void watch(List<LoopSession> loops) {
    targets =
        new Targets(
            List.copyOf(loops),
            loops.stream().map(loop -> loop.location().span(loop.type())).toList());
  }

  /** Blocks. What it reads reaches the FX thread before anything that the caller posts next. */
  synchronized void poll() {
    Targets now = targets;
    List<Reading> readings = plc.read(now.spans);
    long nanos = plc.nanos();
    if (polls++ % POLLS_PER_MODE == 0) {
      mode = plc.mode();
    }
    if (undelivered.getAndSet(new Sweep(now.loops, readings, nanos, mode)) == null) {
      Platform.runLater(() -> deliver.accept(Objects.requireNonNull(undelivered.getAndSet(null))));
    }
  }

  @Override
  public void close() {
    polling.cancel(false);
    thread.shutdown();
  }
}
