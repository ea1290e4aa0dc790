package loopdesk.app.loop;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import loopdesk.app.session.Connection;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.Action;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.Change;
import loopdesk.core.db.Finding;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.CpuMode;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Says OFFLINE, SIMULATION, ONLINE read-only or ONLINE writing, and holds what changes that. */
@Internal
public final class Banner extends VBox {
  private static final Texts TEXT = Texts.of("looppage");

  private enum State {
    OFFLINE(Feather.FILE),
    SIMULATION(Feather.PLAY_CIRCLE),
    READING(Feather.LOCK),
    WRITING(Feather.UNLOCK);

    @SuppressWarnings("ImmutableEnumChecker") // Feather is an enum.
    final Feather icon;

    State(Feather icon) {
      this.icon = icon;
    }
  }

  private final LoopSession loop;
  private final List<Action> actions;
  private final HBox bar = Ui.row();
  private final Label title = Ui.label("", "banner-state");
  private final Label detail = Ui.label("", "banner-detail");
  private final Label mode = Ui.label("", "banner-mode");
  private final HBox controls = Ui.row();
  private final Label problem = Ui.note(Finding.Severity.ERROR, "");
  private final Label differences = Ui.label("");
  private final HBox differenceBar;
  private final Button write;
  private final Button discard;
  private @Nullable State state;

  public Banner(LoopSession loop, List<Action> actions) {
    this.loop = loop;
    this.actions = actions;
    title.setId("banner");
    title.setMinWidth(USE_PREF_SIZE);
    detail.setId("bannerDetail");
    mode.setId("cpuMode");
    mode.setMinWidth(USE_PREF_SIZE);
    controls.setMinWidth(USE_PREF_SIZE);
    bar.getChildren().addAll(title, mode, detail, Ui.spacer(), controls);
    problem.setId("linkProblem");
    problem.setMaxWidth(Double.MAX_VALUE);
    write = Ui.styled(button("write", "write"), Styles.ACCENT);
    discard = Ui.button("discardEdits", TEXT.get("discard"), null, loop::discardPending);
    differences.setId("differences");
    differenceBar =
        Ui.styled(
            Ui.row(
                differences,
                Ui.spacer(),
                Ui.button(
                    "useOffline", TEXT.get("differences.useOffline"), null, this::useOfflineValues),
                Ui.button("useCpu", TEXT.get("differences.useCpu"), null, loop::adoptCpuValues)),
            "strip");
    getChildren().addAll(bar, Ui.styled(problem, "strip", "broken"), differenceBar);
    HelpTopic.set(this, "online");
    Refresher.whileShown(
        this,
        loop.lifetime()::onClose,
        this::refresh,
        loop.shown(),
        loop.problem(),
        loop.connection(),
        loop.connection().flatMap(Connection::writable),
        loop.connection().flatMap(Connection::mode));
  }

  private Button button(String actionId, String textKey) {
    return actions.stream()
        .filter(action -> action.id().equals(actionId))
        .findFirst()
        .map(action -> action.button(TEXT.get(textKey)))
        .orElseGet(Button::new);
  }

  private void refresh() {
    Connection connection = loop.connection().get();
    State now =
        connection == null
            ? State.OFFLINE
            : !loop.isOnline()
                ? State.SIMULATION
                : connection.writable().get() ? State.WRITING : State.READING;
    if (now != state) {
      state = now;
      bar.getStyleClass().setAll("banner", now.name().toLowerCase(Locale.ROOT));
      title.setText(TEXT.get("state." + now));
      title.setGraphic(new FontIcon(now.icon));
      controls.getChildren().setAll(controls(now));
    }
    detail.setText(describe(connection));
    Ui.show(mode, loop.isOnline());
    mode.setText(
        connection == null || connection.mode().get() == CpuMode.UNKNOWN
            ? "CPU ?"
            : "CPU " + connection.mode().get());
    problem.setText(TEXT.get("stale", loop.problem().get()));
    Ui.show(problem, !loop.problem().get().isEmpty());
    int pending = loop.pendingChanges().size();
    write.setText(TEXT.get("write", pending));
    Ui.show(write, pending > 0);
    Ui.show(discard, pending > 0);
    List<Change> different = loop.differences();
    differences.setText(
        "≠  "
            + TEXT.get(
                "differences",
                different.stream()
                    .map(change -> change.variable().name())
                    .collect(Collectors.joining(", "))));
    Ui.show(differenceBar, !different.isEmpty());
  }

  private List<Node> controls(State now) {
    return switch (now) {
      case OFFLINE ->
          List.of(
              Ui.shownWhen(
                  button("try", "try"),
                  new SimpleBooleanProperty(Catalog.of(loop.type()).isSimulated())),
              button("goOnline", "goOnline"));
      case SIMULATION -> List.of(new SimulatorBar(loop, actions));
      case READING ->
          List.of(discard, write, button("unlock", "unlock"), button("goOffline", "goOffline"));
      case WRITING ->
          List.of(discard, write, button("lock", "lock"), button("goOffline", "goOffline"));
    };
  }

  private String describe(@Nullable Connection connection) {
    Loop now = loop.loop().get();
    List<String> facts = new ArrayList<>();
    if (connection != null && loop.isOnline()) {
      CpuIdentity identity = connection.plc().identity();
      facts.addAll(
          List.of(
              now.name().equals(now.location().toString()) ? "" : now.name(),
              connection.plc().name(),
              now.location().toString(),
              identity.moduleType(),
              identity.stationName(),
              identity.orderCode(),
              identity.firmware()));
    } else {
      facts.addAll(
          List.of(
              now.name(),
              (now.type() + " " + now.blockNumber()).strip(),
              now.location().toString()));
    }
    return facts.stream().filter(fact -> !fact.isBlank()).collect(Collectors.joining("  ·  "));
  }

  private void useOfflineValues() {
    try {
      loop.edit(
          loop.differences().stream().collect(Collectors.toMap(Change::variable, Change::to)));
    } catch (InputException refused) {
      loop.workspace().dialogs().error(TEXT.get("differences.useOffline"), refused);
    }
  }
}
