package loopdesk.app.shell;

import static loopdesk.app.ui.Action.Menu.FILE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import loopdesk.app.loop.LoopForm;
import loopdesk.app.session.Feature;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Action;
import loopdesk.app.ui.FileKind;
import loopdesk.core.base.Texts;
import org.kordamp.ikonli.feather.Feather;

/** New, open, save and close. */
final class FileActions implements Feature {
  private static final Texts TEXT = Texts.of("shell");

  private final Workspace workspace;

  FileActions(Workspace workspace) {
    this.workspace = workspace;
  }

  @Override
  public List<Action> actions() {
    ObservableValue<Boolean> hasLoop = workspace.selectedLoopIs(loop -> true);
    return List.of(
        new Action(
                "new", FILE, TEXT.get("new"), Feather.FILE_PLUS, () -> LoopForm.create(workspace))
            .shortcut("Shortcut+N")
            .onStartPage(TEXT.get("new.start")),
        new Action("open", FILE, TEXT.get("open"), Feather.FOLDER, this::open)
            .shortcut("Shortcut+O")
            .onStartPage(TEXT.get("open.start")),
        new Action(
                "save",
                FILE,
                TEXT.get("save"),
                Feather.SAVE,
                () ->
                    workspace
                        .loop()
                        .ifPresentOrElse(workspace.storage()::save, workspace.plant()::save))
            .shortcut("Shortcut+S")
            .afterSeparator()
            .enabledWhen(workspace.selected().isNotNull()),
        new Action(
                "saveAs",
                FILE,
                TEXT.get("saveAs"),
                Feather.COPY,
                () -> workspace.loop().ifPresent(workspace.storage()::saveAs))
            .shortcut("Shortcut+Shift+S")
            .enabledWhen(hasLoop),
        new Action(
                "export",
                FILE,
                TEXT.get("export"),
                Feather.SHARE,
                () -> workspace.loop().ifPresent(workspace.storage()::export))
            .shortcut("Shortcut+E")
            .enabledWhen(hasLoop),
        new Action(
                "close",
                FILE,
                TEXT.get("close"),
                Feather.X,
                () -> Optional.ofNullable(workspace.selected().get()).ifPresent(workspace::close))
            .shortcut("Shortcut+W")
            .enabledWhen(workspace.selected().isNotNull()));
  }

  private void open() {
    List<FileKind> kinds = new ArrayList<>(workspace.storage().fileKinds());
    workspace.features().forEach(feature -> kinds.addAll(feature.fileKinds()));
    kinds.add(
        0,
        new FileKind(
            TEXT.get("allKinds"),
            kinds.stream().flatMap(kind -> kind.extensions().stream()).distinct().toList()));
    workspace
        .dialogs()
        .files()
        .open(TEXT.get("open.title"), kinds.toArray(FileKind[]::new))
        .ifPresent(workspace::open);
  }
}
