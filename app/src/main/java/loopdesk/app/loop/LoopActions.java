package loopdesk.app.loop;

import static loopdesk.app.ui.Action.Menu.CPU;
import static loopdesk.app.ui.Action.Menu.EDIT;
import static loopdesk.app.ui.Action.Menu.SIMULATOR;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import loopdesk.app.session.Connection;
import loopdesk.app.session.Feature;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Simulations;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Action;
import loopdesk.core.base.Texts;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.source.Joining;
import org.kordamp.ikonli.feather.Feather;

/** What the user can do to the selected loop: undo, write, lock, and drive its simulator. */
public final class LoopActions implements Feature {
  private static final Texts TEXT = Texts.of("looppage");

  private final Workspace workspace;

  public LoopActions(Workspace workspace) {
    this.workspace = workspace;
  }

  @Override
  public List<Action> actions() {
    ObservableValue<Boolean> online = workspace.selectedLoopIs(LoopSession::isOnline);
    ObservableValue<Boolean> simulated =
        workspace.selectedLoopIs(loop -> loop.simulator().isPresent());
    return List.of(
        action("undo", EDIT, Feather.CORNER_UP_LEFT, loop -> loop.history().undo())
            .shortcut("Shortcut+Z")
            .enabledWhen(when(loop -> loop.history().canUndo())),
        action("redo", EDIT, Feather.CORNER_UP_RIGHT, loop -> loop.history().redo())
            .shortcut("Shortcut+Y")
            .enabledWhen(when(loop -> loop.history().canRedo())),
        action("properties", EDIT, Feather.TAG, LoopForm::edit)
            .afterSeparator()
            .enabledWhen(workspace.selectedLoopIs(loop -> true)),
        new Action(
                "bindings",
                EDIT,
                Texts.of("binding").get("dialog.title") + "…",
                Feather.ANCHOR,
                () -> workspace.loop().ifPresent(BindingsDialog::show))
            .shortcut("Shortcut+B")
            .enabledWhen(
                workspace.selectedLoopIs(loop -> ControllerProfile.find(loop.type()).isPresent())),
        new Action(
                "join",
                EDIT,
                Texts.of("binding").get("join.title") + "…",
                Feather.GIT_MERGE,
                () -> workspace.loop().ifPresent(loop -> new JoinForm(loop).show()))
            .enabledWhen(workspace.selectedLoopIs(loop -> Joining.whole(loop.type()).isPresent())),
        action("goOffline", CPU, Feather.LOG_OUT, workspace::disconnect)
            .afterSeparator()
            .enabledWhen(online),
        action("unlock", CPU, Feather.UNLOCK, this::unlock).enabledWhen(whenWritable(false)),
        action("lock", CPU, Feather.LOCK, this::lock)
            .shortcut("Shortcut+L")
            .enabledWhen(whenWritable(true)),
        action("write", CPU, Feather.DOWNLOAD, LoopSession::writePending)
            .shortcut("Shortcut+D")
            .enabledWhen(online),
        action("try", SIMULATOR, Feather.PLAY_CIRCLE, workspace::tryInSimulator)
            .shortcut("Shortcut+T")
            .enabledWhen(
                workspace.selectedLoopIs(
                    loop -> loop.simulator().isEmpty() && Catalog.of(loop.type()).isSimulated())),
        action("takeOver", SIMULATOR, Feather.CORNER_DOWN_LEFT, Simulations::takeOver)
            .enabledWhen(workspace.selectedLoopIs(loop -> loop.origin().isPresent())),
        action("runOrPause", SIMULATOR, Feather.PLAY, LoopActions::runOrPause)
            .shortcut("F5")
            .afterSeparator()
            .enabledWhen(simulated),
        action("step", SIMULATOR, Feather.SKIP_FORWARD, this::step)
            .shortcut("F6")
            .enabledWhen(simulated),
        action("restart", SIMULATOR, Feather.ROTATE_CCW, this::restart)
            .shortcut("Shortcut+F5")
            .enabledWhen(simulated));
  }

  private Action action(String id, Action.Menu menu, Feather icon, Consumer<LoopSession> work) {
    return new Action(
        id, menu, TEXT.get("action." + id), icon, () -> workspace.loop().ifPresent(work));
  }

  private ObservableValue<Boolean> when(Function<LoopSession, ObservableValue<Boolean>> condition) {
    return workspace.selectedLoop().flatMap(condition).orElse(false);
  }

  private ObservableValue<Boolean> whenWritable(boolean wanted) {
    return when(
        loop ->
            loop.connection()
                .flatMap(Connection::writable)
                .map(writable -> loop.isOnline() && writable == wanted));
  }

  private void lock(LoopSession loop) {
    Connection connection = loop.connected().orElseThrow();
    if (connection.isWriting()) {
      workspace.dialogs().inform(TEXT.get("lock"), "online#writing", TEXT.get("lock.busy"));
    } else {
      connection.writable().set(false);
    }
  }

  private void unlock(LoopSession loop) {
    Connection connection = loop.connected().orElseThrow();
    if (workspace
        .dialogs()
        .confirm(
            TEXT.get("unlock"),
            "online",
            TEXT.get("unlock.question", connection.plc().name()),
            TEXT.get("unlock.ok"))) {
      connection.writable().set(true);
    }
  }

  private static void runOrPause(LoopSession loop) {
    SimulatedCpu cpu = loop.simulator().orElseThrow();
    if (cpu.isRunning()) {
      cpu.pause();
    } else {
      cpu.run();
    }
  }

  private void step(LoopSession loop) {
    SimulatedCpu cpu = loop.simulator().orElseThrow();
    cpu.pause();
    workspace.jobs().executor().execute(cpu::step);
  }

  private void restart(LoopSession loop) {
    SimulatedCpu cpu = loop.simulator().orElseThrow();
    Scenario scenario = Simulations.edited(loop.connected().orElseThrow());
    workspace.jobs().executor().execute(() -> cpu.restart(scenario));
    workspace.say(TEXT.get("restarted"));
  }
}
