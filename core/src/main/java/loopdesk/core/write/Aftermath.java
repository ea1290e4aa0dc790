package loopdesk.core.write;

import java.util.List;
import java.util.stream.Collectors;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Literals;

/**
 * The state in which a test or a route through manual has left its loop.
 *
 * @param left from the values that are there to those of before, where they were not put back
 * @param reason why not; empty unless it is {@link State#PENDING} or {@link State#RELOADED}
 */
@Internal
public record Aftermath(State state, List<Change> left, String reason) {
  /** From best to worst. */
  public enum State {
    /** Nothing was written. */
    UNTOUCHED,
    RESTORED,
    /** It is meant to stay as it is now. */
    KEPT,
    /** Others have changed the loop, and only the rest was taken back. */
    YIELDED,
    /** The DB has been loaded again, so nothing of ours is in it. */
    RELOADED,
    /** It could not be put back. Its restore point says how. */
    PENDING
  }

  static Aftermath of(State state) {
    return new Aftermath(state, List.of(), "");
  }

  /** Whether the user has to look after the loop. */
  public boolean needsAttention() {
    return state == State.PENDING || state == State.RELOADED;
  }

  /** In the user's words, to follow a message that may have given the reason already. */
  public String messageAfter(String earlier) {
    return (earlier.contains(reason) ? new Aftermath(state, left, "") : this).message();
  }

  /** In the user's words. */
  public String message() {
    String values =
        left.stream()
            .map(
                change ->
                    Texts.of("write")
                        .get(
                            state == State.RELOADED ? "earlierValue" : "leftValue",
                            change.variable(),
                            Literals.show(change.variable().type(), change.from()),
                            Literals.show(change.variable().type(), change.to())))
            .collect(Collectors.joining("; "));
    return Texts.of("write")
        .get("after." + state, state != State.PENDING ? values : reason)
        .strip();
  }
}
