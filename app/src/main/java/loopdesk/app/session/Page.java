package loopdesk.app.session;

import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import org.kordamp.ikonli.feather.Feather;

/** A document that brings its own view, which fills the middle of the window. */
public interface Page extends Document {
  /** Asked for once, when the page is first shown. */
  Node content();

  /** A page with a fixed title and nothing to release. */
  static Page of(String title, Feather icon, Node content) {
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
    };
  }
}
