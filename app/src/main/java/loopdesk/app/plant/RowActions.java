package loopdesk.app.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import loopdesk.app.loop.LoopForm;
import loopdesk.app.online.OnlineFeature;
import loopdesk.app.project.ProjectFeature;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Action;
import loopdesk.core.base.Texts;
import org.kordamp.ikonli.feather.Feather;

/** What the user can do with a row of the tree. */
final class RowActions {
  private static final Texts TEXT = Texts.of("plant");

  private final Workspace workspace;

  RowActions(Workspace workspace) {
    this.workspace = workspace;
  }

  /** A click, or Enter. */
  void open(Branch branch) {
    Row row = branch.row();
    if (row instanceof Row.Open open) {
      workspace.selected().set(open.document());
    } else if (row instanceof Row.Stored stored) {
      workspace.open(stored.archive());
    } else if (row instanceof Row.Origin origin) {
      workspace.open(origin.source().file());
    } else {
      workspace.feature(ProjectFeature.class).showOverview();
    }
  }

  /** Its menu. The last one closes it. */
  List<Action> of(Branch branch) {
    List<Action> all = new ArrayList<>();
    link(branch).ifPresent(all::add);
    if (branch.row() instanceof Row.Open open && open.document() instanceof LoopSession loop) {
      all.add(
          action(
              "rowProperties",
              Texts.of("looppage").get("form.properties") + "…",
              Feather.TAG,
              () -> LoopForm.edit(loop)));
    }
    all.add(
        branch.row() instanceof Row.Stored stored
            ? action(
                "closeDocument",
                TEXT.get("forget"),
                Feather.X,
                () -> workspace.plant().forgetArchive(stored.archive()))
            : action(
                "closeDocument", Texts.of("shell").get("close"), Feather.X, () -> close(branch)));
    return all;
  }

  /** A CPU's row connects all its loops, or takes them offline. */
  Optional<Action> link(Branch branch) {
    if (!(branch.row() instanceof Row.Cpu)) {
      return Optional.empty();
    }
    return Optional.of(
        Caption.connection(branch)
            .map(
                open ->
                    action(
                        "disconnectCpu",
                        TEXT.get("disconnect"),
                        Feather.LOG_OUT,
                        () -> workspace.disconnect(open)))
            .orElse(
                action(
                    "connectCpu",
                    TEXT.get("connect"),
                    Feather.LOG_IN,
                    () -> workspace.feature(OnlineFeature.class).goOnline(branch.loops()))));
  }

  /** A master goes without its slaves. */
  private void close(Branch branch) {
    if (branch.row() instanceof Row.Open open && open.document() instanceof LoopSession loop) {
      workspace.close(loop);
    } else {
      workspace.closeTogether(branch.documents().toList());
    }
  }

  private static Action action(String id, String text, Feather icon, Runnable work) {
    return new Action(id, Action.Menu.FILE, text, icon, work);
  }
}
