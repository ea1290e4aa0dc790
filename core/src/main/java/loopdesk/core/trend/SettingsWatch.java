package loopdesk.core.trend;

import java.util.List;
import loopdesk.core.base.Digits;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Plausibility;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Span;
import org.jspecify.annotations.Nullable;

/**
 * Notices changes to a loop's settings, whoever makes them. A parameter that the program keeps
 * moving is marked when it starts and when it comes to rest. A setpoint or manual value that it
 * keeps moving, as in a cascade's inner loop, is not marked at all.
 */
final class SettingsWatch {
  private static final int QUIET_SWEEPS = 25;

  /** Hears on the sweep's thread. */
  interface Listener {
    void changed(long time, String text);

    void inForce(String loop, Instance settings);
  }

  private final Tap.Watched loop;
  private final List<Variable> settings;
  private final byte[] bytes;
  private final Instance now;
  private final double[] seen;
  private final double[] marked;
  private final int[] restless;
  private final int[] burst;
  private final boolean[] tracked;

  /** By a setting's place; null for one whose changes are marked at once. */
  private final @Nullable HeldChanges[] held;

  private boolean started;
  private boolean reported;
  private boolean distrusted;

  SettingsWatch(Tap.Watched loop) {
    this.loop = loop;
    settings =
        loop.type().variables().stream().filter(variable -> variable.kind().isSetting()).toList();
    bytes = loop.type().create().toBytes();
    now = Instance.over(loop.type(), bytes, 0);
    seen = new double[settings.size()];
    marked = new double[settings.size()];
    restless = new int[settings.size()];
    burst = new int[settings.size()];
    tracked = new boolean[settings.size()];
    held = new HeldChanges[settings.size()];
    Operation operation = loop.type().operation();
    for (int i = 0; i < held.length; i++) {
      Variable variable = settings.get(i);
      tracked[i] =
          operation.isManualValue(variable) && operation.manualValue().orElseThrow().tracked();
      if (variable.kind() == Kind.OPERATING && variable.type() != S7Type.BOOL) {
        held[i] = new HeldChanges();
      }
    }
  }

  /** From the instance's start to its last setting. */
  Span span() {
    return Span.inDb(
        loop.location().db(),
        loop.location().offset(),
        settings.stream()
            .mapToInt(variable -> variable.offset() + variable.type().size())
            .max()
            .orElse(1));
  }

  void see(byte[] read, long time, Listener listener) {
    System.arraycopy(read, 0, bytes, 0, read.length);
    if (isGone()) {
      return;
    }
    distrusted = false;
    String text = "";
    for (int i = 0; i < seen.length; i++) {
      Variable variable = settings.get(i);
      double value = now.get(variable);
      // A manual value that the block keeps at the output is nobody's change.
      boolean follows = tracked[i] && !now.isManual();
      marked[i] = follows ? value : marked[i];
      HeldChanges waiting = held[i];
      if (waiting != null && started && !follows && !Change.same(seen[i], value)) {
        waiting.add(new HeldChanges.Move(time, seen[i], value));
      } else if (waiting != null) {
        mark(variable, waiting.due(time), listener);
      }
      if (isDue(i, value) && !Change.same(marked[i], value)) {
        if (waiting == null) {
          text += (text.isEmpty() ? "" : ", ") + describe(variable, marked[i], value);
        }
        marked[i] = value;
        reported = false;
      }
    }
    started = true;
    if (!text.isEmpty()) {
      mark(time, text, listener);
    }
    if (!reported) {
      listener.inForce(loop.name().isEmpty() ? loop.location().toString() : loop.name(), now);
      reported = true;
    }
  }

  /** Marks what has been held back, since no more sweeps will come. */
  void finish(Listener listener) {
    for (int i = 0; i < held.length; i++) {
      HeldChanges waiting = held[i];
      if (waiting != null) {
        mark(settings.get(i), waiting.rest(), listener);
      }
    }
  }

  private void mark(Variable variable, List<HeldChanges.Move> moves, Listener listener) {
    for (HeldChanges.Move move : moves) {
      mark(move.time(), describe(variable, move.from(), move.to()), listener);
    }
  }

  private void mark(long time, String text, Listener listener) {
    listener.changed(time, loop.name().isEmpty() ? text : loop.name() + ": " + text);
  }

  /** The settings in force keep every digit, so a mark has only those that are worth reading. */
  private static String describe(Variable variable, double from, double to) {
    S7Type type = variable.type();
    boolean brief = type == S7Type.REAL && Digits.brief((float) from) != Digits.brief((float) to);
    return variable.name()
        + " "
        + Literals.format(type, brief ? Digits.brief((float) from) : from)
        + " → "
        + Literals.format(type, brief ? Digits.brief((float) to) : to);
  }

  /** A person's second and third try in quick succession are marked at once, too. */
  private boolean isDue(int i, double value) {
    boolean moved = started && !Change.same(seen[i], value);
    seen[i] = value;
    marked[i] = started ? marked[i] : value;
    restless[i] = moved ? QUIET_SWEEPS : Math.max(0, restless[i] - 1);
    burst[i] = restless[i] == 0 ? 0 : Math.min(4, burst[i] + (moved ? 1 : 0));
    return burst[i] < 4;
  }

  void distrust() {
    distrusted = true;
  }

  boolean isGone() {
    return distrusted && Plausibility.doubt(now).isPresent();
  }

  void repeat() {
    reported = false;
  }
}
