package loopdesk.app.wizard;

import javafx.scene.Node;

/** A page of the wizard. */
interface Step {
  Node content();

  /** Called each time that it comes on show. */
  default void enter() {}

  /** Asked five times a second while it is on show; it may bring its content up to date. */
  default boolean isComplete() {
    return true;
  }

  /** Called for Next; false stays on the page. */
  default boolean leave() {
    return true;
  }
}
