package loopdesk.app.shell;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.application.Platform;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import loopdesk.app.help.HelpWindow;
import loopdesk.app.loop.LoopView;
import loopdesk.app.session.Document;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Page;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Action;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.FilePicker;
import loopdesk.app.ui.Settings;
import loopdesk.app.ui.Theme;
import loopdesk.app.wizard.WizardFeature;
import loopdesk.core.base.UserFolders;

/** The window: what is open on the left, the selected one in the middle. */
final class MainWindow {

  private final Stage stage;
  private final Workspace workspace;
  private final HelpWindow help = new HelpWindow();
  private final List<Action> actions;
  private final BorderPane frame = new BorderPane();
  private final Map<Document, Node> views = new HashMap<>();
  private final WindowMemory memory;
  private final Node startPage;

  /** {@code rebuild} is called after this window has closed, to put a new one on the stage. */
  MainWindow(
      Stage stage, Settings settings, UserFolders folders, FilePicker files, Runnable rebuild) {
    this.stage = stage;
    Language.apply(settings);
    Theme.setDark(settings.get("theme", "light").equals("dark"));
    workspace = new Workspace(new Dialogs(stage, files, help::show), settings, folders);
    memory = new WindowMemory(stage, workspace);
    workspace.features().addAll(Features.of(workspace));
    workspace
        .features()
        .add(
            new ViewActions(
                workspace,
                () -> {
                  if (close()) {
                    rebuild.run();
                  }
                }));
    actions = workspace.features().stream().flatMap(feature -> feature.actions().stream()).toList();
    startPage = new StartPage(workspace, actions);
    frame.setTop(
        new VBox(
            new Menus(workspace, actions, this::quit),
            workspace.feature(WizardFeature.class).bar()));
    frame.setLeft(new Sidebar(workspace));
    frame.setBottom(new StatusLine(workspace));
    acceptDroppedFiles();
    workspace.selected().addListener((property, before, now) -> showSelected());
    workspace
        .documents()
        .addListener(
            (ListChangeListener<Document>)
                change -> views.keySet().retainAll(workspace.documents()));
    showSelected();
    if (stage.getScene() == null) {
      stage.setScene(new Scene(frame));
      Theme.dress(stage.getScene());
      memory.place();
    } else {
      stage.getScene().setRoot(frame);
    }
    stage
        .titleProperty()
        .bind(
            workspace
                .selected()
                .flatMap(Document::title)
                .map(title -> title + " – Loopdesk")
                .orElse("Loopdesk"));
    stage.setOnCloseRequest(
        event -> {
          event.consume();
          quit();
        });
  }

  Workspace workspace() {
    return workspace;
  }

  /** Opens what was open last time, what a crash left unsaved, and then these files. */
  void restore(List<Path> files) {
    Recovery.start(workspace, recovered -> memory.reopen(recovered, files));
  }

  private void showSelected() {
    Document document = workspace.selected().get();
    Node view = document == null ? startPage : views.computeIfAbsent(document, this::view);
    frame.setCenter(view);
    if (view instanceof LoopView loop) {
      loop.shown();
    }
  }

  private Node view(Document document) {
    return document instanceof LoopSession loop
        ? new LoopView(loop, actions)
        : ((Page) document).content();
  }

  private void acceptDroppedFiles() {
    frame.setOnDragOver(
        event -> {
          if (event.getDragboard().hasFiles()) {
            event.acceptTransferModes(TransferMode.COPY);
          }
        });
    frame.setOnDragDropped(
        event -> {
          List<File> dropped = event.getDragboard().getFiles();
          event.setDropCompleted(true);
          // Later, because a dialog within the drop would hold up the program that it came from.
          Platform.runLater(() -> dropped.forEach(file -> workspace.open(file.toPath())));
        });
  }

  private void quit() {
    if (close()) {
      stage.hide();
    }
  }

  private boolean close() {
    List<Path> open = memory.openFiles();
    if (!workspace.closeAll()) {
      return false;
    }
    memory.keep(open);
    shutDown();
    return true;
  }

  /** Ends everything without asking. */
  void shutDown() {
    help.close();
    workspace.shutDown();
  }
}
