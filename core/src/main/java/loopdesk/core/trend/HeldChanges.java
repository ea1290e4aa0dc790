package loopdesk.core.trend;

import java.util.ArrayList;
import java.util.List;
import loopdesk.core.base.Digits;

/**
 * Holds back the changes of a setpoint or a manual value until it is clear that they are single
 * ones. A run of them is the work of the program, such as a cascade's master, and is dropped whole.
 */
final class HeldChanges {
  private static final int LONGEST_RUN = 3;
  private static final int FEWEST_QUIET_SWEEPS = 2;
  private static final long TYPED_PAUSE = 3_000_000;

  /** A value with all its digits has been computed, perhaps by a master that is called seldom. */
  private static final long COMPUTED_PAUSE = 120_000_000;

  /** At a time in µs. */
  record Move(long time, double from, double to) {
    boolean looksTyped() {
      return Digits.looksTyped((float) to);
    }
  }

  private final List<Move> held = new ArrayList<>();
  private boolean running;
  private long quietFrom;
  private int quietSweeps;

  void add(Move move) {
    held.add(move);
    running |= held.size() > LONGEST_RUN;
    if (running) {
      held.clear();
    }
    // One round value among computed ones is chance, or a master at its limit.
    quietFrom = Math.max(quietFrom, move.time + (move.looksTyped() ? TYPED_PAUSE : COMPUTED_PAUSE));
    quietSweeps = 0;
  }

  /** Call at each sweep without a change. Gives the changes that have proved to be single. */
  List<Move> due(long time) {
    quietSweeps = Math.min(FEWEST_QUIET_SWEEPS, quietSweeps + 1);
    if (time < quietFrom || quietSweeps < FEWEST_QUIET_SWEEPS) {
      return List.of();
    }
    running = false;
    return held.isEmpty() ? List.of() : release();
  }

  /** At the end of a recording, when there is no more time to tell. */
  List<Move> rest() {
    return release().stream().filter(Move::looksTyped).toList();
  }

  /** Without the last digit's flicker of a master that has settled. */
  private List<Move> release() {
    List<Move> moves =
        held.stream()
            .filter(
                move ->
                    Math.abs(move.to - move.from) > 1e-4 * Math.abs(move.to)
                        || (move.looksTyped() && Digits.looksTyped((float) move.from)))
            .toList();
    held.clear();
    return moves;
  }
}
