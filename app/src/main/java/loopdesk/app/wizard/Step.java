package loopdesk.app.wizard;

import javafx.scene.Node;
import loopdesk.core.base.Texts;

/** One of the wizard's five steps. */
interface Step {
  Node content();

  /** Called each time that Next or Back leads to it. */
  default void enter() {}

  /** Called when the user returns to it from another page of the window. */
  default void resume() {}

  /** Whether it has a plot of its own, which then takes the live trend's room. */
  default boolean hasPlot() {
    return false;
  }

  /** What the last step says once it is complete. */
  default String conclusion() {
    return Texts.of("wizard").get("run.done");
  }

  /** Whether the last step, once complete, leads on to the check of the response. */
  default boolean leadsToCheck() {
    return false;
  }

  /**
   * Asked five times a second while it is on show or a test runs; it may bring its content up to
   * date.
   */
  default boolean isComplete() {
    return true;
  }

  /** Called for Next; false stays on the page. */
  default boolean leave() {
    return true;
  }
}
