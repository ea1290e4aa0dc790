package loopdesk.app.online;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import loopdesk.app.session.Connection;
import loopdesk.app.session.Feature;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Page;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Action;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.plc.Plc;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The CPU menu: connecting, backups and the journal. */
public final class OnlineFeature implements Feature {
  private static final Texts TEXT = Texts.of("online");

  private final Workspace workspace;
  private @Nullable Page journal;

  public OnlineFeature(Workspace workspace) {
    this.workspace = workspace;
  }

  @Override
  public List<Action> actions() {
    return List.of(
        action("connect", Feather.RADIO, () -> goOnline(List.of())).shortcut("Shortcut+K"),
        action(
                "goOnline",
                Feather.LOG_IN,
                () -> workspace.loop().ifPresent(loop -> goOnline(List.of(loop))))
            .shortcut("Shortcut+Shift+K")
            .enabledWhen(workspace.selectedLoopIs(loop -> loop.connected().isEmpty())),
        onCpu("backup", Feather.ARCHIVE, Backups::take).afterSeparator(),
        onCpu("restore", Feather.ROTATE_CCW, Backups::restore),
        action(
            "journal",
            Feather.BOOK,
            () -> {
              journal = journal == null ? JournalPage.of(workspace) : journal;
              workspace.show(journal);
            }));
  }

  /**
   * Asks for the CPU of these offline loops or, without any, for one whose loops are to be found.
   */
  @Internal
  public void goOnline(List<LoopSession> loops) {
    new ConnectDialog(workspace, loops).show();
  }

  private static Action action(String id, Feather icon, Runnable work) {
    return new Action(id, Action.Menu.CPU, TEXT.get(id), icon, work);
  }

  private Action onCpu(String id, Feather icon, BiConsumer<Workspace, Connection> work) {
    return action(id, icon, () -> cpu().ifPresent(connection -> work.accept(workspace, connection)))
        .enabledWhen(
            Bindings.createBooleanBinding(
                () -> cpu().isPresent(),
                workspace.connections(),
                workspace.selected(),
                workspace.selectedLoop().flatMap(LoopSession::connection)));
  }

  /** That of the selected loop or, on another page, the only one. */
  private Optional<Connection> cpu() {
    List<Connection> real =
        workspace.connections().stream()
            .filter(connection -> connection.simulator().isEmpty())
            .toList();
    return workspace.loop().isPresent()
        ? workspace.loop().flatMap(LoopSession::connected).filter(real::contains)
        : real.stream().filter(each -> real.size() == 1).findFirst();
  }

  @Override
  public void connected(Connection connection) {
    if (connection.simulator().isEmpty()) {
      RestoreOffers.of(workspace, connection);
      Plc.Subscription reloads =
          connection
              .plc()
              .onReload(
                  reload ->
                      Platform.runLater(
                          () ->
                              workspace
                                  .dialogs()
                                  .inform(
                                      connection.plc().name(),
                                      "online#when-things-go-wrong",
                                      reload.message())));
      connection.lifetime().onClose(reloads::close);
    }
  }
}
