package loopdesk.app.project;

import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import loopdesk.app.session.Document;
import loopdesk.app.session.Feature;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Page;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Action;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.Entries;
import loopdesk.app.ui.FileKind;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Finding;
import loopdesk.core.plant.Plant;
import loopdesk.core.source.Backup;
import loopdesk.core.source.Narrowing;
import loopdesk.core.source.Sources;
import loopdesk.core.step7.Found;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Opens projects, sources, raw images and backups; compares loops; shows the overview. */
public final class ProjectFeature implements Feature {
  private static final Texts TEXT = Texts.of("project");

  private final Workspace workspace;
  private @Nullable Page overview;

  public ProjectFeature(Workspace workspace) {
    this.workspace = workspace;
  }

  @Override
  public List<Action> actions() {
    return List.of(
        new Action(
                "openProject",
                Action.Menu.FILE,
                TEXT.get("openProject"),
                Feather.ARCHIVE,
                () ->
                    workspace
                        .dialogs()
                        .files()
                        .open(TEXT.get("kind.project"), fileKinds().get(0))
                        .ifPresent(workspace::open))
            .afterSeparator(),
        new Action(
            "compare",
            Action.Menu.EDIT,
            TEXT.get("compare"),
            Feather.GIT_PULL_REQUEST,
            () -> ComparePage.show(workspace, workspace.loop().stream().toList())),
        new Action(
                "overview",
                Action.Menu.VIEW,
                TEXT.get("overview"),
                Feather.LIST,
                this::showOverview)
            .shortcut("Shortcut+G"));
  }

  @Internal
  public boolean isOverview(@Nullable Document document) {
    return document != null && document.equals(overview);
  }

  /** Whether opening the pages that are open now would list this loop again. */
  @Internal
  public boolean listsAgain(LoopSession loop) {
    Plant.Source source = loop.ties().source().get();
    return source != null
        && workspace.documents().stream()
            .anyMatch(page -> page instanceof InventoryPage open && open.isProject(source.file()));
  }

  public void showOverview() {
    overview = overview == null ? OverviewPage.of(workspace) : overview;
    workspace.show(overview);
  }

  @Override
  public List<FileKind> fileKinds() {
    Texts session = Texts.of("session");
    return List.of(
        FileKind.of(TEXT.get("kind.project"), "s7p", "s7f", "zip"),
        FileKind.of(session.get("kind.awl"), "awl", "db"),
        FileKind.of(session.get("kind.bin"), "bin"),
        FileKind.of(TEXT.get("kind.symbols"), "asc", "sdf", "seq", "dif", "xlsx"),
        FileKind.of(TEXT.get("kind.backup"), Backup.EXTENSION));
  }

  /**
   * It is asked last, and takes all that is not a loop file: the readers say what is wrong with it.
   */
  @Override
  public boolean open(Path file) {
    if (UserFiles.extension(file).equals("loop")) {
      return false;
    }
    read(file, Narrowing.NONE);
    return true;
  }

  private void read(Path file, Narrowing wanted) {

    String title = Texts.of("session").get("open.title", file.getFileName());
    workspace
        .jobs()
        .run(
            title,
            progress -> InventoryPage.Contents.read(file, wanted, progress),
            read -> {
              List<Found> found = read.inventory().controllers();
              boolean alone = Sources.isEditable(file) && found.size() == 1;
              workspace.symbols().addAll(read.inventory().symbols());
              // A name that may be garbled needs the page on which the code page is chosen.
              if (!alone
                  || read.inventory().hasUnsupported()
                  || !found.get(0).name().matches("\\p{ASCII}*")) {
                new InventoryPage(workspace, file, read).show();
              }
              if (alone) {
                workspace.storage().show(found.get(0), file);
                read.inventory().notes().forEach(workspace::say);
              }
            },
            failure -> {
              if (failure instanceof InputException
                  && failure.getCause() == null
                  && UserFiles.extension(file).equals("bin")) {
                askForLayout(title, file, Dialogs.explain(failure));
              } else {
                workspace.dialogs().error(title, failure);
              }
            });
  }

  /** A raw image does not say what it holds, so the user may. */
  private void askForLayout(String title, Path file, String reason) {
    GridPane form = Ui.form();
    ComboBox<BlockType> type =
        Ui.choice("imageType", Catalog.types(BlockDefinition.Family.PLC), BlockType::name);
    Ui.addField(form, TEXT.get("column.type"), type);
    TextField offset =
        Ui.addText(form, "imageOffset", Texts.of("looppage").get("form.offset"), "0");
    Label note = Ui.note(Finding.Severity.ERROR, reason);
    note.setId("errorMessage");
    note.setPrefWidth(480);
    workspace
        .dialogs()
        .form(
            title,
            "step7#sources",
            new VBox(12, note, form),
            TEXT.get("open"),
            () ->
                read(
                    file,
                    new Narrowing(
                        null, Entries.of(offset, Entries::whole), type.getValue(), null, null)));
  }
}
