package loopdesk.app.tuning;

import java.util.Optional;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import loopdesk.app.session.Document;
import loopdesk.app.session.Lifetime;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Page;
import loopdesk.core.base.Texts;
import org.kordamp.ikonli.feather.Feather;

/** A check, as it is listed beneath its loop. Closing it before a verdict ends the check. */
final class CheckPage implements Page {
  private static final Texts TEXT = Texts.of("check");

  private final Check check;
  private final LoopSession loop;
  private final Runnable closed;
  private final Lifetime lifetime = new Lifetime();

  CheckPage(Check check, Runnable closed) {
    this.check = check;
    this.closed = closed;
    loop = check.loop;
  }

  @Override
  public Node content() {
    return new CheckView(check, lifetime);
  }

  @Override
  public ObservableValue<String> title() {
    return new SimpleStringProperty(TEXT.get("title"));
  }

  @Override
  public ObservableValue<String> detail() {
    return check.outcome.map(now -> now.conclusion().headline());
  }

  @Override
  public Feather icon() {
    return Feather.CHECK_CIRCLE;
  }

  @Override
  public Optional<Document> parent() {
    return Optional.of(loop);
  }

  @Override
  public void close() {
    lifetime.close();
    closed.run();
  }
}
