package loopdesk.app.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.scene.Node;
import loopdesk.app.ui.Action;
import loopdesk.app.ui.FileKind;
import loopdesk.core.base.Internal;

/**
 * A group of screens, as the shell sees it. One is made per window, at start-up, so its constructor
 * and {@link #actions} must do no real work.
 */
public interface Feature {
  /** Its menu items, start-page cards and loop buttons. Asked for once. */
  default List<Action> actions() {
    return List.of();
  }

  /**
   * Its tabs for a loop, after "Parameters". Asked for again when the loop's connection changes.
   */
  default List<LoopTab> tabs(LoopSession loop) {
    return List.of();
  }

  /** What stays in sight below a loop. Asked for each time that loop is shown or reconnected. */
  default Optional<Node> below(LoopSession loop) {
    return Optional.empty();
  }

  /** The files that it opens, for the Open dialog. */
  default List<FileKind> fileKinds() {
    return List.of();
  }

  /** Starts opening the file, and says true, if its name marks it as this feature's. */
  default boolean open(Path file) {
    return false;
  }

  /** A connection has been made or a simulator started; its first loops are already on it. */
  default void connected(Connection connection) {}

  /** A plant file's loops and pages are open. These of its files must not be looked for. */
  @Internal
  default void plantOpened(List<Path> missing) {}

  /** A tab of a loop's page. Its content is made when first shown; its id is {@code tab-ID}. */
  record LoopTab(String id, String title, Supplier<Node> content) {}
}
