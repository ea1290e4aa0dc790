package loopdesk.app.session;

import java.nio.file.Path;
import java.util.Optional;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** A document that brings its own view, which fills the middle of the window. */
public interface Page extends Document {
  /** Asked for once, when the page is first shown. */
  Node content();

  /** A page with a fixed title and nothing to release. */
  static Page of(String title, Feather icon, Node content) {
    return of(title, icon, content, null, () -> {});
  }

  /** A page with a fixed title, which may stand for a file. */
  static Page of(String title, Feather icon, Node content, @Nullable Path file, Runnable release) {
    StringProperty name = new SimpleStringProperty(title);
    return new Page() {
      @Override
      public ObservableValue<String> title() {
        return name;
      }

      @Override
      public Feather icon() {
        return icon;
      }

      @Override
      public Node content() {
        return content;
      }

      @Override
      public Optional<Path> file() {
        return Optional.ofNullable(file);
      }

      @Override
      public void close() {
        release.run();
      }
    };
  }
}
