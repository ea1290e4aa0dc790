package loopdesk.app.plant;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.project.ProjectFeature;
import loopdesk.app.session.Document;
import loopdesk.app.session.Feature;
import loopdesk.app.session.PlantStorage;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Action;
import loopdesk.app.ui.FileKind;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import org.kordamp.ikonli.feather.Feather;

/** The plant's menu items, and its part of the window. */
@Internal
public final class PlantFeature implements Feature {
  private static final Texts TEXT = Texts.of("plant");

  private final Workspace workspace;
  private final PathViews path;
  private Runnable showTop = () -> {};

  public PlantFeature(Workspace workspace) {
    this.workspace = workspace;
    path = new PathViews(workspace);
  }

  @Override
  public List<Action> actions() {
    PlantStorage plant = workspace.plant();
    ObservableValue<Boolean> any = plant.revision().map(count -> !isEmpty());
    return List.of(
        new Action("savePlant", Action.Menu.FILE, TEXT.get("save"), Feather.SAVE, plant::save)
            .shortcut("Shortcut+Alt+S")
            .afterSeparator()
            .enabledWhen(any),
        new Action("savePlantAs", Action.Menu.FILE, TEXT.get("saveAs"), Feather.COPY, plant::saveAs)
            .enabledWhen(any),
        new Action(
                "closePlant",
                Action.Menu.FILE,
                TEXT.get("close"),
                Feather.X_SQUARE,
                workspace::closePlant)
            .enabledWhen(any));
  }

  private boolean isEmpty() {
    return workspace.documents().isEmpty()
        && workspace.plant().archives().isEmpty()
        && workspace.plant().file().get() == null;
  }

  @Override
  public List<FileKind> fileKinds() {
    return List.of(PlantStorage.kind());
  }

  @Override
  public void plantOpened(List<Path> missing) {
    if (workspace.loops().size() == 1) {
      workspace.show(workspace.loops().get(0));
    } else {
      workspace.feature(ProjectFeature.class).showOverview();
    }
    Platform.runLater(showTop);
  }

  /** What is open, in the order of the tree. */
  public List<Document> inOrder() {
    return Stream.concat(
            workspace.documents().stream()
                .filter(workspace.feature(ProjectFeature.class)::isOverview),
            Outline.of(workspace).stream().flatMap(Branch::documents))
        .toList();
  }

  /** The steps of a day's work, for the start page. */
  public Node steps() {
    return path.strip();
  }

  /** The plant's name, which leads to the overview, above its tree. */
  public Node view() {
    ProjectFeature projects = workspace.feature(ProjectFeature.class);
    Button name =
        Ui.styled(
            Ui.button("plant", "", Feather.LIST, projects::showOverview), Styles.FLAT, "home");
    Ui.describe(name, TEXT.get("overview"));
    name.setMaxWidth(Double.MAX_VALUE);
    HBox.setHgrow(name, Priority.ALWAYS);
    HBox heading =
        new HBox(
            name,
            Ui.iconButton("savePlant", TEXT.get("save"), Feather.SAVE, workspace.plant()::save));
    heading.setAlignment(Pos.CENTER_LEFT);
    Label none =
        Ui.paragraph(
            Texts.of("shell").get("documents.none"), Styles.TEXT_SUBTLE, "placeholder-text");
    PlantTree tree = new PlantTree(workspace);
    showTop = () -> tree.scrollTo(0);
    VBox.setVgrow(tree, Priority.ALWAYS);
    VBox view = new VBox(2, heading, none, tree, path.card());
    Refresher.whileShown(
        view,
        workspace.lifetime()::onClose,
        () -> {
          name.setText(workspace.plant().name() + (workspace.plant().isDirty() ? " *" : ""));
          name.pseudoClassStateChanged(
              PseudoClass.getPseudoClass("current"),
              projects.isOverview(workspace.selected().get()));
          Ui.show(heading, !isEmpty());
          Ui.show(none, isEmpty());
        },
        workspace.plant().revision(),
        workspace.selected());
    return view;
  }
}
