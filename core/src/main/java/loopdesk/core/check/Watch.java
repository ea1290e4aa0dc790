package loopdesk.core.check;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import loopdesk.core.base.Internal;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Role;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Priority;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;

/**
 * Watches a loop for its answer to the next setpoint step, whoever makes it. It only reads. It
 * keeps samples of its own, since a trend may be paused or slowed, and lacks mode and parameters.
 * Thread-safe.
 */
@Internal
public final class Watch implements AutoCloseable {
  private static final int CAPACITY = 100_000;

  private final Map<Variable, Double> parameters;
  private final @Nullable Expectation expected;
  private final double period;
  private final List<Sample> samples = new ArrayList<>();
  private final Object judging = new Object();
  private Outcome ended = Outcome.without(Conclusion.WAITING);
  private double judgedUpTo = Double.NEGATIVE_INFINITY;
  private volatile Plc.@Nullable Subscription polling;
  private volatile long modeDue = Long.MIN_VALUE;
  private volatile boolean stopped;
  private long count;

  /** The parameters are those on trial. Without an expectation, their response is only measured. */
  public Watch(Map<Variable, Double> parameters, @Nullable Expectation expected) {
    this.parameters = Map.copyOf(parameters);
    this.expected = expected;
    period = expected == null ? 0.5 : Math.max(0.1, Math.min(2, expected.settling() / 150));
  }

  public static boolean suits(BlockType type) {
    return type.role(Role.SETPOINT).isPresent() && type.role(Role.PROCESS_VALUE).isPresent();
  }

  /** Does not block. It may follow a {@link #close}, also on another connection. */
  public void start(LoopPort loop) {
    LoopPort port = loop.inForce().at(Priority.RECORDER);
    // Each connection's clock has a start of its own.
    double shift = newest() + period - port.plc().nanos() / 1e9;
    modeDue = Long.MIN_VALUE;
    polling = port.plc().every(period(), () -> poll(port, shift));
  }

  private synchronized double newest() {
    return samples.isEmpty() ? 0 : samples.get(samples.size() - 1).time();
  }

  /** Grows whenever there is more to judge. */
  public synchronized long count() {
    return count;
  }

  Duration period() {
    return Duration.ofMillis(100 * Math.round(10 * period));
  }

  private void poll(LoopPort port, double shift) {
    Plc plc = port.plc();
    Instance now;
    try {
      if (plc.nanos() >= modeDue) {
        modeDue = plc.nanos() + 2_000_000_000L;
        stopped = plc.mode() == CpuMode.STOP;
      }
      now = stopped ? null : port.read();
    } catch (PlcException unread) {
      now = null;
    }
    see(plc.nanos() / 1e9 + shift, now);
  }

  /** Null for a reading that failed. */
  synchronized void see(double time, @Nullable Instance now) {
    Sample last = samples.isEmpty() ? null : samples.get(samples.size() - 1);
    if (last != null && time - last.time() > Math.max(3 * period, period + 2)) {
      samples.add(Sample.spoilt(time, Conclusion.GAP));
    }
    samples.add(now == null ? Sample.spoilt(time, Conclusion.GAP) : sample(time, now, last));
    count++;
    if (samples.size() > CAPACITY) {
      samples.subList(0, CAPACITY / 4).clear();
    }
  }

  private Sample sample(double time, Instance now, @Nullable Sample last) {
    if (!holds(now, parameters)) {
      return Sample.spoilt(time, Conclusion.RETUNED);
    }
    if (now.mode() != Mode.AUTOMATIC) {
      return Sample.spoilt(time, Conclusion.MANUAL);
    }
    double setpoint = now.get(now.type().role(Role.SETPOINT).orElseThrow());
    // Only after a rest, or a setpoint that keeps moving would keep a block for each sample.
    boolean stepped =
        last != null
            && setpoint != last.setpoint()
            && (samples.size() < 2
                || Math.abs(setpoint - last.setpoint())
                    > 10 * Math.abs(last.setpoint() - samples.get(samples.size() - 2).setpoint()));
    return Sample.of(
        time,
        setpoint,
        now.get(now.type().role(Role.PROCESS_VALUE).orElseThrow()),
        outputOf(now.type()).map(now::get).orElse(Double.NaN),
        stepped ? TunedBlock.find(now).orElse(null) : null);
  }

  /** Empty for a motor valve, whose pulses say nothing between two readings. */
  static Optional<Variable> outputOf(BlockType type) {
    boolean motor =
        ControllerProfile.find(type).flatMap(profile -> profile.actuator().motor()).isPresent();
    return type.role(Role.OUTPUT).filter(output -> !motor && output.type() != S7Type.BOOL);
  }

  /** Whether an instance has these values. */
  public static boolean holds(Instance now, Map<Variable, Double> values) {
    return values.entrySet().stream()
        .allMatch(
            entry ->
                Math.abs(now.get(entry.getKey()) - entry.getValue())
                    <= 1e-4 * Math.abs(entry.getValue()));
  }

  private synchronized List<Sample> copy() {
    return List.copyOf(samples);
  }

  /** The first decided response, or else the latest. It may take a second. */
  public Outcome outcome() {
    synchronized (judging) {
      List<Sample> seen = copy();
      for (Episode episode : Episode.in(seen)) {
        if (episode.start() > judgedUpTo && !ended.isFinal()) {
          Outcome now = Judge.of(episode, expected, ended);
          if (!now.ended()) {
            return now;
          }
          ended = now;
          judgedUpTo = episode.start();
        }
      }
      Conclusion obstacle = seen.isEmpty() ? null : seen.get(seen.size() - 1).obstacle();
      return obstacle == null || ended.isFinal()
          ? ended
          : new Outcome(obstacle, ended.measured(), ended.predicted(), true);
    }
  }

  /** Empty until a step has ended a wait that was long enough. */
  public Optional<Calm> calm() {
    return Calm.in(copy());
  }

  /** The newest samples, in seconds from the first of them. */
  public Recording recent() {
    List<Sample> all = copy();
    List<Sample> last = all.subList(Math.max(0, all.size() - 1000), all.size());
    return new Recording(
            Sample.column(last, sample -> sample.time() - last.get(0).time()),
            Sample.column(last, Sample::output),
            Sample.column(last, Sample::value))
        .withSetpoint(Sample.column(last, Sample::setpoint));
  }

  /** Stops reading. What follows is a gap. */
  @Override
  public void close() {
    Plc.Subscription running = polling;
    polling = null;
    if (running != null) {
      running.close();
      see(newest() + period, null);
    }
  }
}
