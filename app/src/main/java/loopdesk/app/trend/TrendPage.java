package loopdesk.app.trend;

import java.nio.file.Path;
import java.util.Optional;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import loopdesk.app.session.Page;
import loopdesk.core.base.Texts;
import org.kordamp.ikonli.feather.Feather;

/** A trend that fills the window: an archive, or a recording of several loops. */
record TrendPage(TrendPane content, Optional<Path> file, Runnable release) implements Page {
  @Override
  public ObservableValue<String> title() {
    return new SimpleStringProperty(content.trend.name());
  }

  @Override
  public ObservableValue<String> detail() {
    return new SimpleStringProperty(
        Texts.of("recorder").get(content.live == null ? "kind" : "recording"));
  }

  @Override
  public Feather icon() {
    return Feather.ACTIVITY;
  }

  @Override
  public boolean confirmClose() {
    return content.live == null || content.live.mayClose();
  }

  @Override
  public void close() {
    release.run();
  }
}
