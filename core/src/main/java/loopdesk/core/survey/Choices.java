package loopdesk.core.survey;

import loopdesk.core.base.Internal;
import loopdesk.core.health.LoopKind;
import org.jspecify.annotations.Nullable;

/** What the user says about the files; each is null if it is to be found. */
@Internal
public record Choices(
    @Nullable String setpoint,
    @Nullable String input,
    @Nullable String output,
    @Nullable LoopKind kind) {
  public static final Choices NONE = new Choices(null, null, null, null);

  boolean namesColumns() {
    return setpoint != null || input != null || output != null;
  }

  LoopKind kindOf(String loop) {
    return kind != null ? kind : LoopKind.suggestedBy(loop);
  }
}
