package loopdesk.app.shell;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.collections.ListChangeListener;
import javafx.scene.control.Label;
import loopdesk.app.session.Connection;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.plc.LinkLoad;

/** The load that Loopdesk puts on the selected loop's CPU, or else on the first that is online. */
final class LoadLabel extends Label {
  private static final Texts TEXT = Texts.of("shell");
  private static final int SWEEPS_PER_UPDATE = 5;

  private final Workspace workspace;

  LoadLabel(Workspace workspace) {
    this.workspace = workspace;
    setId("linkLoad");
    setMinWidth(USE_PREF_SIZE);
    Ui.shownWhen(Ui.styled(this, Styles.TEXT_MUTED), textProperty().isNotEmpty());
    Ui.onChange(this::update, workspace.selectedLoop());
    workspace
        .connections()
        .addListener(
            (ListChangeListener<Connection>)
                change -> {
                  while (change.next()) {
                    change.getAddedSubList().forEach(this::follow);
                  }
                  update();
                });
  }

  private void follow(Connection connection) {
    connection
        .lifetime()
        .watch(
            connection.sweeps(),
            () -> {
              if (connection.sweeps().get() % SWEEPS_PER_UPDATE == 0) {
                update();
              }
            });
  }

  private void update() {
    setText(
        Stream.concat(
                workspace.loop().flatMap(LoopSession::connected).stream(),
                workspace.connections().stream())
            .filter(workspace.connections()::contains)
            .map(LoadLabel::describe)
            .flatMap(Optional::stream)
            .findFirst()
            .orElse(""));
  }

  private static Optional<String> describe(Connection connection) {
    return connection
        .plc()
        .load()
        .map(
            load ->
                TEXT.get(
                    load.cap() == LinkLoad.NO_CAP ? "load" : "load.capped",
                    connection.plc().name(),
                    Math.round(load.requestsPerSecond()),
                    Math.round(100 * load.share()),
                    load.cap()));
  }
}
