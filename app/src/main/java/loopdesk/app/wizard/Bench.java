package loopdesk.app.wizard;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import loopdesk.app.session.Connection;
import loopdesk.app.session.LoopSession;
import loopdesk.core.base.Texts;

/**
 * What the tests on one connection share: the unlocking, and the simulator's speed. Both are given
 * back after the last test that needs them. FX thread only.
 */
final class Bench {
  private static final double TEST_SPEED = 50;

  private final Connection connection;

  /** True for a test that writes. */
  private final Map<LoopSession, Boolean> tested = new LinkedHashMap<>();

  private OptionalDouble usualSpeed = OptionalDouble.empty();
  private boolean lockDue;

  private Bench(Connection connection) {
    this.connection = connection;
    // Once it is locked, the next unlocking is somebody else's.
    connection.lifetime().watch(connection.writable(), () -> lockDue &= isUnlocked());
    connection.lifetime().watch(connection.sweeps(), this::lockIfDue);
  }

  static Bench of(Connection connection) {
    return connection.lifetime().attachment(Bench.class, () -> new Bench(connection));
  }

  /** The loops on which a test is running or starting. */
  List<LoopSession> tested() {
    return List.copyOf(tested.keySet());
  }

  void enter(LoopSession loop, boolean writing) {
    tested.put(loop, writing);
    loop.activity().set(Texts.of("wizard").get("activity"));
  }

  void leave(LoopSession loop) {
    tested.remove(loop);
    loop.activity().set("");
    if (tested.isEmpty()) {
      connection.simulator().ifPresent(cpu -> usualSpeed.ifPresent(cpu::setSpeed));
      usualSpeed = OptionalDouble.empty();
    }
  }

  /** Runs the simulator, if it is one, at the speed for tests. */
  void hurry() {
    connection
        .simulator()
        .ifPresent(
            cpu -> {
              if (usualSpeed.isEmpty()) {
                usualSpeed = OptionalDouble.of(cpu.speed());
                cpu.setSpeed(Math.max(cpu.speed(), TEST_SPEED));
              }
              cpu.run();
            });
  }

  /** Locks writing as soon as nothing is under way that writes. */
  void lockWhenIdle() {
    lockDue = isUnlocked();
  }

  private boolean isUnlocked() {
    return connection.writable().get();
  }

  private void lockIfDue() {
    if (lockDue && !tested.containsValue(true) && !connection.isWriting()) {
      connection.writable().set(false);
    }
  }
}
