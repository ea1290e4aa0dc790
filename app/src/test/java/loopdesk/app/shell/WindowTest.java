package loopdesk.app.shell;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextInputControl;
import javafx.scene.image.Image;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.text.Text;
import javafx.stage.Stage;
import javafx.stage.Window;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.FileKind;
import loopdesk.app.ui.FilePicker;
import loopdesk.app.ui.Pictures;
import loopdesk.app.ui.Settings;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFolders;
import loopdesk.core.simulation.Scenarios;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;

/**
 * Runs the whole window headless at 1366×768, with its own settings folder, and fails a test in
 * which anything was thrown on the FX thread.
 */
public abstract class WindowTest extends FxRobot {
  private static final int PATIENCE_SECONDS = 90;

  static {
    Map.of(
            "testfx.robot",
            "glass",
            "testfx.headless",
            "true",
            "glass.platform",
            "Monocle",
            "monocle.platform",
            "Headless",
            "prism.order",
            "sw",
            // Frames are drawn in software, and at the usual 60 a second take most of a core.
            "javafx.animation.pulse",
            "20",
            "headless.geometry",
            "1600x1000-32",
            "testfx.setup.timeout",
            "120000")
        .forEach(System::setProperty);
  }

  /** For the test's own files. */
  @TempDir protected Path folder;

  protected Workspace workspace;
  protected Stage stage;

  private final Queue<Path> picks = new ConcurrentLinkedQueue<>();
  private final List<Throwable> thrown = new CopyOnWriteArrayList<>();
  private MainWindow window;

  @BeforeEach
  protected final void openWindow() throws TimeoutException {
    FxToolkit.registerPrimaryStage();
    Path home = folder.resolve("home");
    Settings settings = new Settings(home.resolve("settings.properties"));
    settings.set(
        "language", settings.get("language", System.getProperty("loopdesk.test.language", "en")));
    settings.set(
        "theme", settings.get("theme", System.getProperty("loopdesk.test.theme", "light")));
    settings.set("window.height", 740);
    onFx(
        () -> {
          Thread.currentThread()
              .setUncaughtExceptionHandler((thread, failure) -> thrown.add(failure));
          stage = new Stage();
          build(settings, new UserFolders(home, home));
          stage.show();
        });
    await(() -> workspace.jobs().running().isEmpty());
  }

  private void build(Settings settings, UserFolders folders) {
    window = new MainWindow(stage, settings, folders, new Picker(), () -> build(settings, folders));
    workspace = window.workspace();
    window.restore(List.of());
  }

  @AfterEach
  protected final void closeWindow() {
    release(new KeyCode[0]);
    release(new MouseButton[0]);
    onFx(
        () ->
            List.copyOf(Window.getWindows()).stream()
                .filter(other -> !other.equals(stage))
                .forEach(Window::hide));
    onFx(
        () -> {
          window.shutDown();
          stage.hide();
        });
    Texts.setLanguage(Locale.ENGLISH);
    Numbers.setLocale(Locale.ROOT);
    if (!thrown.isEmpty()) {
      throw new AssertionError("Thrown on the FX thread", thrown.get(0));
    }
  }

  /** The answer to the next file chooser. Without one, the chooser is cancelled. */
  protected final void pick(Path file) {
    picks.add(file);
  }

  /** Runs something on the FX thread, and waits for it. It must not open a modal dialog. */
  protected final void onFx(Runnable work) {
    fx(
        () -> {
          work.run();
          return true;
        });
  }

  protected final <T> T fx(Supplier<T> question) {
    return CompletableFuture.supplyAsync(question, Platform::runLater)
        .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
        .join();
  }

  /** Waits until a condition, asked on the FX thread, holds. */
  protected final void await(BooleanSupplier condition) {
    long end =
        System.nanoTime()
            + TimeUnit.SECONDS.toNanos(Long.getLong("loopdesk.test.patience", PATIENCE_SECONDS));
    while (!fx(condition::getAsBoolean)) {
      if (System.nanoTime() > end || !thrown.isEmpty()) {
        throw new AssertionError(
            "Waited in vain. On screen: " + fx(this::screenText),
            thrown.isEmpty() ? null : thrown.get(0));
      }
      sleep(25);
    }
  }

  /** Waits until the words stand somewhere in a window. */
  protected final void awaitText(String words) {
    await(() -> screenText().contains(words));
  }

  /** The text of all visible labels, buttons and fields, newest window first. FX thread only. */
  protected final String screenText() {
    return visibleNodes()
            .map(node -> node instanceof Text text ? text.getText() : "")
            .filter(text -> text != null && !text.isBlank())
            .collect(Collectors.joining(" | "))
        + visibleNodes()
            .filter(Labeled.class::isInstance)
            .map(node -> ((Labeled) node).getText())
            .filter(Objects::nonNull)
            .collect(Collectors.joining(" | "));
  }

  private Stream<Node> visibleNodes() {
    List<Window> windows = new ArrayList<>(Window.getWindows());
    Collections.reverse(windows);
    return windows.stream().flatMap(each -> visible(each.getScene().getRoot()));
  }

  private static Stream<Node> visible(Node node) {
    if (!node.isVisible()) {
      return Stream.empty();
    }
    return Stream.concat(
        Stream.of(node),
        node instanceof Parent parent
            ? List.copyOf(parent.getChildrenUnmodifiable()).stream().flatMap(WindowTest::visible)
            : Stream.empty());
  }

  /** The visible node with this id, if there is one now. FX thread only. */
  protected final Optional<Node> find(String id) {
    return visibleNodes().filter(node -> id.equals(node.getId())).findFirst();
  }

  /** Waits for a visible node with this id. */
  protected final <T extends Node> T node(String id, Class<T> type) {
    await(() -> find(id).isPresent());
    return type.cast(fx(() -> find(id).orElseThrow()));
  }

  /** The text of a label, button or field. */
  protected final String text(String id) {
    Node node = node(id, Node.class);
    return fx(
        () ->
            node instanceof TextInputControl field ? field.getText() : ((Labeled) node).getText());
  }

  /** Waits until the control is there and enabled, scrolls to it, and clicks it with the mouse. */
  protected final void click(String id) {
    await(() -> find(id).filter(node -> !node.isDisabled()).isPresent());
    Node node = node(id, Node.class);
    onFx(() -> scrollTo(node));
    WaitForAsyncUtils.waitForFxEvents();
    clickOn(node, org.testfx.robot.Motion.DIRECT);
  }

  private static void scrollTo(Node node) {
    node.getScene().getRoot().applyCss();
    node.getScene().getRoot().layout();
    for (Node parent = node.getParent(); parent != null; parent = parent.getParent()) {
      if (parent instanceof ScrollPane pane) {
        double view = pane.getViewportBounds().getHeight();
        double hidden = pane.getContent().getLayoutBounds().getHeight() - view;
        pane.setVvalue(
            hidden > 0
                ? (pane.getContent().sceneToLocal(node.localToScene(0, 0)).getY() - view / 3)
                    / hidden
                : 0);
        pane.layout();
      }
    }
  }

  /** Replaces the text of a field. */
  protected final void fill(String id, String text) {
    TextInputControl field = node(id, TextInputControl.class);
    onFx(
        () -> {
          field.requestFocus();
          field.setText(text);
        });
  }

  /** Replaces the text of a field, and presses Enter in it. */
  protected final void enter(String id, String text) {
    TextInputControl field = node(id, TextInputControl.class);
    Platform.runLater(
        () -> {
          field.requestFocus();
          field.setText(text);
          field.fireEvent(
              new KeyEvent(
                  KeyEvent.KEY_PRESSED, "", "", KeyCode.ENTER, false, false, false, false));
        });
    WaitForAsyncUtils.waitForFxEvents();
  }

  /** Chooses the menu item of an action, once it is enabled. It may open a modal dialog. */
  protected final void menu(String actionId) {
    MenuItem item =
        fx(
            () ->
                ((MenuBar) stage.getScene().lookup(".menu-bar"))
                    .getMenus().stream()
                        .flatMap(menu -> menu.getItems().stream())
                        .filter(each -> ("menu-" + actionId).equals(each.getId()))
                        .findFirst()
                        .orElseThrow());
    await(() -> !item.isDisable());
    Platform.runLater(item::fire);
    WaitForAsyncUtils.waitForFxEvents();
  }

  /** Opens a file as if it had been dropped on the window. */
  protected final void open(Path file) {
    Platform.runLater(() -> workspace.open(file));
    WaitForAsyncUtils.waitForFxEvents();
  }

  /** Waits until a loop is selected. */
  protected final LoopSession loop() {
    if (Platform.isFxApplicationThread()) {
      return workspace.loop().orElseThrow();
    }
    await(() -> workspace.loop().isPresent());
    return fx(() -> workspace.loop().orElseThrow());
  }

  /** Starts a built-in scenario, and gives its first loop. */
  protected final LoopSession simulate(String scenario) {
    onFx(() -> workspace.simulate(Scenarios.load(scenario)));
    LoopSession loop = loop();
    await(() -> loop.live().get() != null);
    return loop;
  }

  /** With -Dloopdesk.test.shots=FOLDER, saves a picture of the newest window there. */
  protected final void shot(String name) {
    String target = System.getProperty("loopdesk.test.shots");
    if (target != null) {
      sleep(700);
      Image image =
          fx(
              () ->
                  Window.getWindows().stream()
                      .filter(Stage.class::isInstance)
                      .reduce((first, second) -> second)
                      .orElseThrow()
                      .getScene()
                      .snapshot(null));
      Pictures.write(image, Path.of(target, name + ".png"));
    }
  }

  private final class Picker implements FilePicker {
    @Override
    public Optional<Path> open(String title, FileKind... kinds) {
      return Optional.ofNullable(picks.poll());
    }

    @Override
    public Optional<Path> save(String title, String suggestedName, FileKind... kinds) {
      return open(title);
    }
  }
}
