package loopdesk.core.profile;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/** The inputs and settings that a block changes itself, so that nobody else is blamed for it. */
@Internal
@FunctionalInterface
public interface OwnWrites {
  OwnWrites NONE = (before, now) -> Set.of();

  /** Those that it may have changed between two readings. */
  Set<Variable> between(Instance before, Instance now);

  /** For a block that keeps its manual value at the output for as long as it is not in manual. */
  static OwnWrites tracking(Variable manualValue) {
    return (before, now) -> before.isManual() && now.isManual() ? Set.of() : Set.of(manualValue);
  }

  default OwnWrites and(OwnWrites other) {
    return (before, now) ->
        Stream.of(this, other)
            .flatMap(each -> each.between(before, now).stream())
            .collect(Collectors.toSet());
  }
}
