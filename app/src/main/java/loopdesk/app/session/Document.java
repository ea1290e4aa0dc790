package loopdesk.app.session;

import java.nio.file.Path;
import java.util.Optional;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import loopdesk.core.base.Internal;
import org.kordamp.ikonli.feather.Feather;

/** Something that is open, with its entry in the list on the left: a loop, or a {@link Page}. */
public interface Document {
  ObservableValue<String> title();

  /** A second line for its entry. */
  default ObservableValue<String> detail() {
    return new SimpleStringProperty("");
  }

  Feather icon();

  /** What it belongs to. It is listed beneath that, and closes with it. */
  @Internal
  default Optional<Document> parent() {
    return Optional.empty();
  }

  /** Whether it closes when the loop that it belongs to goes offline. */
  @Internal
  default boolean needsConnection() {
    return false;
  }

  /** The file to open again at the next start. */
  default Optional<Path> file() {
    return Optional.empty();
  }

  /** May ask the user; false keeps it open. */
  default boolean confirmClose() {
    return true;
  }

  /** Releases what it holds. */
  default void close() {}
}
