package loopdesk.app.shell;

import static loopdesk.app.ui.Action.Menu.HELP;
import static loopdesk.app.ui.Action.Menu.VIEW;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import loopdesk.app.plant.PlantFeature;
import loopdesk.app.project.ProjectFeature;
import loopdesk.app.session.Document;
import loopdesk.app.session.Feature;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Action;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Theme;
import loopdesk.core.base.Texts;
import org.kordamp.ikonli.feather.Feather;

/** Moving about, theme, language and help. */
final class ViewActions implements Feature {
  private static final Texts TEXT = Texts.of("shell");

  private final Workspace workspace;
  private final Runnable rebuild;

  /** {@code rebuild} makes the window anew, with the same files open. */
  ViewActions(Workspace workspace, Runnable rebuild) {
    this.workspace = workspace;
    this.rebuild = rebuild;
  }

  @Override
  public List<Action> actions() {
    List<Action> actions =
        new ArrayList<>(
            List.of(
                new Action(
                        "start",
                        VIEW,
                        TEXT.get("start"),
                        Feather.HOME,
                        () -> workspace.selected().set(null))
                    .shortcut("Alt+Home"),
                new Action("next", VIEW, TEXT.get("next"), Feather.ARROW_DOWN, () -> step(1))
                    .shortcut("Alt+Down"),
                new Action("previous", VIEW, TEXT.get("previous"), Feather.ARROW_UP, () -> step(-1))
                    .shortcut("Alt+Up"),
                new Action("theme", VIEW, TEXT.get("theme"), Feather.MOON, this::switchTheme)
                    .shortcut("Shortcut+Shift+L")
                    .afterSeparator()));
    for (Language language : Language.values()) {
      Action choose =
          new Action(
              "language-" + language.code(),
              VIEW,
              language.title(),
              Feather.GLOBE,
              () -> choose(language));
      actions.add(language.ordinal() == 0 ? choose.afterSeparator() : choose);
    }
    Dialogs dialogs = workspace.dialogs();
    actions.addAll(
        List.of(
            new Action(
                "contents",
                HELP,
                TEXT.get("contents"),
                Feather.BOOK_OPEN,
                () -> dialogs.help(HelpTopic.CONTENTS)),
            new Action(
                    "helpHere",
                    HELP,
                    TEXT.get("helpHere"),
                    Feather.HELP_CIRCLE,
                    () ->
                        dialogs.help(
                            HelpTopic.at(
                                dialogs.owner().getScene().getFocusOwner(), HelpTopic.CONTENTS)))
                .shortcut("F1"),
            new Action("about", HELP, TEXT.get("about"), Feather.INFO, this::about)
                .afterSeparator()));
    return actions;
  }

  private void step(int by) {
    List<Document> documents = workspace.feature(PlantFeature.class).inOrder();
    int index =
        Math.floorMod(documents.indexOf(workspace.selected().get()) + 1 + by, documents.size() + 1)
            - 1;
    workspace.selected().set(index < 0 ? null : documents.get(index));
  }

  private void switchTheme() {
    Theme.setDark(!Theme.dark().get());
    workspace.settings().set("theme", Theme.dark().get() ? "dark" : "light");
  }

  /**
   * A new window would drop whatever is not in a file, so then the change waits for the next start.
   */
  private void choose(Language language) {
    workspace.settings().set("language", language.code());
    boolean allInFiles =
        workspace.documents().stream().allMatch(this::comesBack)
            && !workspace.plant().isDirty()
            && workspace.loops().stream().noneMatch(loop -> loop.dirty().getValue());
    if (workspace.connections().isEmpty() && allInFiles) {
      rebuild.run();
    } else {
      workspace.dialogs().inform(language.title(), HelpTopic.CONTENTS, TEXT.get("language.later"));
    }
  }

  private boolean comesBack(Document document) {
    if (document instanceof LoopSession loop && loop.file().isEmpty()) {
      return workspace.plant().keeps(loop)
          || (loop.loop().get().endpoint() == null
              && workspace.feature(ProjectFeature.class).listsAgain(loop));
    }
    return document.file().isPresent()
        || workspace.feature(ProjectFeature.class).isOverview(document);
  }

  private void about() {
    String version =
        Objects.requireNonNullElse(ViewActions.class.getPackage().getImplementationVersion(), "");
    workspace
        .dialogs()
        .inform(
            TEXT.get("about"),
            "install",
            TEXT.get(
                "about.text",
                version,
                workspace.folders().settings(),
                workspace.folders().state()));
  }
}
