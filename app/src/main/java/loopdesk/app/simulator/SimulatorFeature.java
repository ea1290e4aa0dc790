package loopdesk.app.simulator;

import static loopdesk.app.ui.Action.Menu.SIMULATOR;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.beans.value.ObservableValue;
import loopdesk.app.session.Connection;
import loopdesk.app.session.Feature;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Simulations;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Action;
import loopdesk.app.ui.FileKind;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.block.Signals;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.convert.Conversion;
import loopdesk.core.db.Role;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;
import loopdesk.core.process.Processes;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.ScenarioFile;
import org.kordamp.ikonli.feather.Feather;

/** The Process and Scenario tabs, scenario files, the load step, and converting a loop. */
public final class SimulatorFeature implements Feature {
  private static final Texts TEXT = Texts.of("simulator");

  private final Workspace workspace;

  public SimulatorFeature(Workspace workspace) {
    this.workspace = workspace;
  }

  @Override
  public List<Action> actions() {
    ObservableValue<Boolean> simulated =
        workspace.selectedLoopIs(loop -> loop.simulator().isPresent());
    return List.of(
        new Action(
                "convert",
                Action.Menu.EDIT,
                Texts.of("convert").get("action"),
                Feather.REPEAT,
                () -> workspace.loop().ifPresent(loop -> new ConvertDialog(loop).show()))
            .enabledWhen(
                workspace.selectedLoopIs(loop -> !Conversion.targets(loop.type()).isEmpty())),
        new Action(
                "loadStep",
                SIMULATOR,
                TEXT.get("loadStep"),
                Feather.ZAP,
                () -> workspace.loop().ifPresent(this::stepLoad))
            .shortcut("F7")
            .onLoopBar(TEXT.get("loadStep.short"))
            .enabledWhen(workspace.selectedLoopIs(loop -> !ProcessTab.processes(loop).isEmpty())),
        new Action(
                "saveScenario",
                SIMULATOR,
                TEXT.get("save"),
                Feather.SAVE,
                () ->
                    workspace
                        .loop()
                        .flatMap(LoopSession::connected)
                        .map(Simulations::edited)
                        .ifPresent(scenario -> save(workspace, scenario)))
            .afterSeparator()
            .enabledWhen(simulated));
  }

  @Override
  public List<LoopTab> tabs(LoopSession loop) {
    if (loop.simulator().isPresent()) {
      LoopTab scenario =
          new LoopTab("scenario", TEXT.get("tab.scenario"), () -> new ScenarioTab(loop));
      return ProcessTab.processes(loop).isEmpty()
          ? List.of(scenario)
          : List.of(
              new LoopTab("process", TEXT.get("tab.process"), () -> ProcessTab.running(loop)),
              scenario);
    }
    return Catalog.of(loop.type()).isSimulated()
        ? List.of(new LoopTab("process", TEXT.get("tab.model"), () -> ProcessTab.stored(loop)))
        : List.of();
  }

  @Override
  public List<FileKind> fileKinds() {
    return List.of(kind());
  }

  private static FileKind kind() {
    return FileKind.of(TEXT.get("kind"), "scenario");
  }

  @Override
  public boolean open(Path file) {
    boolean scenario = UserFiles.extension(file).equals("scenario");
    if (scenario) {
      workspace
          .jobs()
          .run(
              Texts.of("session").get("open.title", file.getFileName()),
              progress -> ScenarioFile.read(file),
              read -> {
                workspace.simulate(read);
                workspace.storage().remember(file);
              });
    }
    return scenario;
  }

  @Override
  public void connected(Connection connection) {
    connection.simulator().ifPresent(cpu -> workspace.say(cpu.scenario().description()));
  }

  static void save(Workspace workspace, Scenario scenario) {
    workspace
        .dialogs()
        .files()
        .save(TEXT.get("save"), scenario.title() + ".scenario", kind())
        .ifPresent(
            file -> {
              if (workspace
                  .jobs()
                  .runAndWait(TEXT.get("save"), () -> ScenarioFile.write(scenario, file))) {
                workspace.storage().remember(file);
                workspace.say(Texts.of("session").get("save.done", file));
              }
            });
  }

  /** Takes a tenth of the range away from the process, and gives it back the next time. */
  private void stepLoad(LoopSession loop) {
    LoopSession process = ProcessTab.processes(loop).get(0);
    Variable load = Processes.load(process.type());
    AtomicBoolean loaded = process.lifetime().attachment(AtomicBoolean.class, AtomicBoolean::new);
    double size =
        loop.type()
                .role(Role.OUTPUT)
                .filter(output -> output.unit() == Unit.COUNTS && loop.origin().isPresent())
                .isPresent()
            ? Signals.FULL_SCALE / 10.0
            : 10;
    loaded.set(!loaded.get());
    process.edit(
        Map.of(load, process.shown().getValue().get(load) + (loaded.get() ? -size : size)));
  }
}
