package loopdesk.core.trend;

import java.util.List;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Plausibility;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Span;

/**
 * Notices changes to a loop's settings, whoever makes them. One that the program keeps moving, such
 * as the setpoint of a cascade's inner loop, is marked when it starts and when it comes to rest.
 */
final class SettingsWatch {
  private static final int QUIET_SWEEPS = 25;

  /** Hears on the sweep's thread. */
  interface Listener {
    void changed(String text);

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

  void see(byte[] read, Listener listener) {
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
      marked[i] = followsOutput(variable) ? value : marked[i];
      if (isDue(i, value) && !Change.same(marked[i], value)) {
        text =
            String.join(
                text.isEmpty() ? "" : ", ",
                text,
                variable.name()
                    + " "
                    + Literals.format(variable.type(), marked[i])
                    + " → "
                    + Literals.format(variable.type(), value));
        marked[i] = value;
        reported = false;
      }
    }
    started = true;
    if (!text.isEmpty()) {
      listener.changed(loop.name().isEmpty() ? text : loop.name() + ": " + text);
    }
    if (!reported) {
      listener.inForce(loop.name().isEmpty() ? loop.location().toString() : loop.name(), now);
      reported = true;
    }
  }

  private boolean followsOutput(Variable variable) {
    Operation operation = loop.type().operation();
    return operation.isManualValue(variable)
        && operation.manualValue().orElseThrow().tracked()
        && !now.isManual();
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
