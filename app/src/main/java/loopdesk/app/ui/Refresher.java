package loopdesk.app.ui;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ScrollPane;
import javafx.stage.Stage;
import javafx.stage.Window;
import loopdesk.core.base.Internal;

/** Keeps a view up to date without doing any work for it while it is out of sight. */
public final class Refresher {
  private static final Set<Runnable> WAITING = new LinkedHashSet<>();
  private static final Beat PICTURES = new Beat(Duration.ofMillis(300), Refresher::paint);
  private static boolean routine;

  private Refresher() {}

  /**
   * Runs work whose changes nobody is waiting for, such as taking over a poll's readings. Views
   * show them {@linkplain #atNextPicture together}, and any other change at once.
   */
  @Internal
  public static void asRoutine(Runnable work) {
    routine = true;
    try {
      work.run();
    } finally {
      routine = false;
    }
  }

  /** All that moves by itself is updated at one instant, so that the window is painted once. */
  @Internal
  public static void atNextPicture(Runnable update) {
    WAITING.add(update);
    PICTURES.start();
  }

  private static void paint() {
    PICTURES.stop();
    // Each on its own, so that a fault in one view does not freeze the others.
    WAITING.forEach(Platform::runLater);
    WAITING.clear();
  }

  /**
   * Calls {@code refresh} now, when the view joins a scene, and once after each burst of changes to
   * the sources while it is in one whose window is not minimised.
   *
   * @param atEnd takes the clean-up, such as {@code loop.lifetime()::onClose}
   */
  public static void whileShown(
      Node view, Consumer<Runnable> atEnd, Runnable refresh, ObservableValue<?>... sources) {
    AtomicBoolean due = new AtomicBoolean();
    AtomicBoolean urgent = new AtomicBoolean();
    ObservableValue<Boolean> minimised = minimised(view);
    // A lazy source reports its next change only once it has been read.
    Runnable rearm =
        () -> {
          due.set(false);
          Stream.of(sources).forEach(ObservableValue::getValue);
        };
    Runnable update =
        () -> {
          rearm.run();
          refresh.run();
        };
    Runnable react =
        () -> {
          if (urgent.getAndSet(false)) {
            update.run();
          } else {
            rearm.run();
            atNextPicture(update);
          }
        };
    InvalidationListener listener =
        source -> {
          if (view.getScene() != null && !minimised.getValue()) {
            urgent.compareAndSet(false, !routine);
            if (!due.getAndSet(true)) {
              Platform.runLater(react);
            }
          }
        };
    atEnd.accept(() -> WAITING.remove(update));
    Stream.of(sources).forEach(source -> source.addListener(listener));
    atEnd.accept(() -> Stream.of(sources).forEach(source -> source.removeListener(listener)));
    view.sceneProperty()
        .addListener(
            (property, before, scene) -> {
              if (scene != null) {
                update.run();
              }
            });
    minimised.addListener((property, before, now) -> listener.invalidated(property));
    update.run();
  }

  /** A scroll pane keeps a picture of its content, and paints all of it again for one new digit. */
  @Internal
  public static void paintOnlyChanges(ScrollPane pane) {
    pane.skinProperty()
        .addListener(
            (property, before, skin) ->
                pane.getChildrenUnmodifiable().forEach(part -> part.setCache(false)));
  }

  /** Whether a view is in a window that is open and not minimised. */
  @Internal
  public static ObservableValue<Boolean> inSight(Node view) {
    ObservableValue<Boolean> minimised = minimised(view);
    return window(view)
        .flatMap(Window::showingProperty)
        .flatMap(showing -> minimised.map(away -> showing && !away))
        .orElse(false);
  }

  private static ObservableValue<Boolean> minimised(Node view) {
    return window(view)
        .flatMap(window -> window instanceof Stage stage ? stage.iconifiedProperty() : null)
        .orElse(false);
  }

  private static ObservableValue<Window> window(Node view) {
    return view.sceneProperty().flatMap(Scene::windowProperty);
  }
}
