package loopdesk.app.ui;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;

/** Keeps a view up to date without doing any work for it while it is out of sight. */
public final class Refresher {
  private Refresher() {}

  /**
   * Calls {@code refresh} now, when the view joins a scene, and once after each burst of changes to
   * the sources while it is in one.
   *
   * @param atEnd takes the clean-up, such as {@code loop.lifetime()::onClose}
   */
  public static void whileShown(
      Node view, Consumer<Runnable> atEnd, Runnable refresh, ObservableValue<?>... sources) {
    AtomicBoolean due = new AtomicBoolean();
    Runnable update =
        () -> {
          due.set(false);
          // A lazy source reports its next change only once it has been read.
          Stream.of(sources).forEach(ObservableValue::getValue);
          refresh.run();
        };
    InvalidationListener listener =
        source -> {
          if (view.getScene() != null && !due.getAndSet(true)) {
            Platform.runLater(update);
          }
        };
    Stream.of(sources).forEach(source -> source.addListener(listener));
    atEnd.accept(() -> Stream.of(sources).forEach(source -> source.removeListener(listener)));
    view.sceneProperty()
        .addListener(
            (property, before, scene) -> {
              if (scene != null) {
                update.run();
              }
            });
    update.run();
  }
}
