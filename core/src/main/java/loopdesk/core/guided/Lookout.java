package loopdesk.core.guided;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.PlcException;
import loopdesk.core.profile.ControllerProfile;
import org.jspecify.annotations.Nullable;

/**
 * Watches a loop before a test, to see which of its settings the program moves. Not thread-safe.
 */
@Internal
public final class Lookout {
  private static final double LEAST_SECONDS = 3;
  private static final double MOST_SECONDS = 15;
  private static final int CALLS = 4;
  private static final Duration POLL = Duration.ofMillis(200);

  /** People type fewer digits than this. A program's results have all that a REAL can hold. */
  private static final int TYPED_DIGITS = 6;

  /** One change may be an operator's, and two his correction. */
  private static final int MOVES = 3;

  private final Map<Variable, Integer> moves = new HashMap<>();
  private @Nullable Instance last;
  private long firstAt;
  private double watched;

  /** Watches for as long as it takes. Blocks. */
  public static Lookout on(LoopPort port) {
    Lookout lookout = new Lookout();
    int refusals = 0;
    for (int i = 0; !lookout.isComplete() && i < 2 * MOST_SECONDS * 1000 / POLL.toMillis(); i++) {
      try {
        lookout.observe(port.read(), port.plc().nanos());
      } catch (PlcException e) {
        if (e.fault() != Fault.BUSY || ++refusals > 20) {
          throw e;
        }
      }
      port.plc().await(POLL);
    }
    return lookout;
  }

  public void observe(Instance now, long nanos) {
    Instance before = last;
    if (before == null) {
      firstAt = nanos;
    } else {
      ControllerProfile profile = ControllerProfile.of(now.type());
      Set<Variable> own = profile.ownWrites().between(before, now);
      // A manual value that follows the output in automatic is free again in manual.
      Change.between(
              before, now, variable -> variable.kind().isSetting() && !own.contains(variable))
          .stream()
          .map(Change::variable)
          .filter(variable -> now.isManual() || !profile.operation().isManualValue(variable))
          .forEach(variable -> moves.merge(variable, 1, Integer::sum));
    }
    last = now;
    watched = (nanos - firstAt) / 1e9;
  }

  /** The latest reading. There is one once it is complete. */
  public Instance last() {
    return Objects.requireNonNull(last);
  }

  /** Whether it has seen enough calls of the block. */
  public boolean isComplete() {
    Instance now = last;
    return now != null
        && watched
            >= Math.min(
                MOST_SECONDS,
                Math.max(
                    LEAST_SECONDS,
                    CALLS * ControllerProfile.of(now.type()).interval().applyAsDouble(now)));
  }

  /** The settings that the program has been seen to supply. */
  public Set<Variable> wired() {
    Set<Variable> wired = new HashSet<>();
    moves.forEach(
        (variable, count) -> {
          if (count >= MOVES) {
            wired.add(variable);
          }
        });
    return wired;
  }

  /**
   * Whether a setpoint is one that nobody would type. A master at rest shows itself by that alone.
   */
  static boolean looksComputed(Instance now) {
    Variable setpoint = ControllerProfile.of(now.type()).setpoint();
    double value = now.get(setpoint);
    return setpoint.type() == S7Type.REAL
        && Double.isFinite(value)
        && new BigDecimal(value).round(new MathContext(TYPED_DIGITS)).floatValue() != (float) value;
  }
}
