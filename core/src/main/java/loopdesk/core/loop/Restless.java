package loopdesk.core.loop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.ControllerProfile;
import org.jspecify.annotations.Nullable;

/**
 * Finds the settings that move by themselves, in readings that go on for hours: those that change
 * many times without a rest, as nobody would type them. Not thread-safe.
 */
final class Restless {
  private static final int MOVES = 8;
  private static final double LEAST_REST_SECONDS = 1;

  private record Run(int moves, long lastAt) {}

  private final Map<Variable, Run> runs = new HashMap<>();
  private @Nullable Instance last;

  /** Takes a reading, and gives the settings that it shows to be such. */
  List<Variable> observe(Instance now, long nanos) {
    Instance before = last;
    last = now;
    Optional<ControllerProfile> profile = ControllerProfile.find(now.type());
    if (before == null || profile.isEmpty()) {
      return List.of();
    }
    Set<Variable> own = profile.get().ownWrites().between(before, now);
    double rest =
        1e9 * Math.max(LEAST_REST_SECONDS, 1.5 * profile.get().interval().applyAsDouble(now));
    List<Variable> found = new ArrayList<>();
    for (Change change :
        Change.between(before, now, each -> each.kind().isSetting() && !own.contains(each))) {
      Variable variable = change.variable();
      Run run = runs.get(variable);
      // A manual value that follows the output in automatic is free again in manual.
      boolean goesOn =
          run != null
              && nanos - run.lastAt <= rest
              && (now.isManual() || !now.type().operation().isManualValue(variable));
      int moves = run != null && goesOn ? run.moves + 1 : 1;
      runs.put(variable, new Run(moves, nanos));
      if (moves == MOVES) {
        found.add(variable);
      }
    }
    return found;
  }
}
