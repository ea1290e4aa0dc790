package loopdesk.app.simulator;

import atlantafx.base.theme.Styles;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import loopdesk.app.parameters.ParameterView;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Location;
import loopdesk.core.process.Processes;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.Trial;
import org.jspecify.annotations.Nullable;

/**
 * The form of a loop's process: the running one in a simulation, else the model that trials use.
 */
final class ProcessTab extends BorderPane {
  private static final Texts TEXT = Texts.of("simulator");

  private final LoopSession loop;
  private final HBox heading = Ui.styled(Ui.row(), "process-heading");
  private @Nullable LoopSession draft;

  private ProcessTab(LoopSession loop) {
    this.loop = loop;
    setTop(heading);
    getStyleClass().add("tab-page");
    HelpTopic.set(this, "simulator#processes");
  }

  /** The processes of the loop's simulation, those that are wired to the loop first. */
  static List<LoopSession> processes(LoopSession loop) {
    return loop.simulator()
        .map(
            cpu -> {
              Scenario scenario = cpu.scenario();
              Set<Location> feeding =
                  scenario.wires().stream()
                      .filter(
                          wire ->
                              scenario.signal(wire.to()).block().location().equals(loop.location()))
                      .map(wire -> scenario.signal(wire.from()).block().location())
                      .collect(Collectors.toSet());
              return loop.connected().orElseThrow().loops().stream()
                  .filter(other -> Processes.isProcess(other.type()))
                  .sorted(Comparator.comparing(other -> !feeding.contains(other.location())))
                  .toList();
            })
        .orElse(List.of());
  }

  static ProcessTab running(LoopSession loop) {
    ProcessTab tab = new ProcessTab(loop);
    List<LoopSession> processes = processes(loop);
    Map<LoopSession, Node> forms = new HashMap<>();
    tab.offer(
        processes,
        process -> process.loop().get().name() + " – " + process.type().title(),
        processes.get(0),
        process -> tab.setCenter(forms.computeIfAbsent(process, ParameterView::new)));
    tab.heading
        .getChildren()
        .add(
            Ui.label(
                TEXT.get(
                    loop.origin()
                            .filter(origin -> origin.loop().get().process() == null)
                            .isPresent()
                        ? "process.madeUp"
                        : "process.live"),
                Styles.TEXT_MUTED));
    return tab;
  }

  static ProcessTab stored(LoopSession loop) {
    ProcessTab tab = new ProcessTab(loop);
    tab.showStored();
    // A made-up process follows the loop's parameters, and tuning may put an identified one in.
    Refresher.whileShown(
        tab,
        loop.lifetime()::onClose,
        () -> {
          if (tab.draft == null || !tab.draft.actual().equals(Trial.processOf(loop.loop().get()))) {
            tab.showStored();
          }
        },
        loop.loop());
    return tab;
  }

  private void showStored() {
    Instance process = Trial.processOf(loop.loop().get());
    Label note =
        Ui.label(
            TEXT.get(loop.loop().get().process() == null ? "process.madeUp" : "process.stored"),
            Styles.TEXT_MUTED);
    List<BlockType> types =
        Stream.concat(Trial.processTypes(loop.type()).stream(), Stream.of(process.type()))
            .distinct()
            .toList();
    offer(
        types,
        BlockType::title,
        process.type(),
        type -> {
          if (!type.equals(process.type())) {
            loop.update(now -> now.withProcess(Processes.convert(process, type)));
          }
        });
    heading.getChildren().add(note);
    if (draft != null) {
      draft.close();
    }
    LoopSession editing =
        loop.workspace()
            .unlisted(
                Loop.of("", process, new Location(100, 0)).withUnit(loop.loop().get().unit()));
    editing
        .lifetime()
        .watch(
            editing.loop(),
            () -> {
              loop.update(now -> now.withProcess(editing.actual()));
              note.setText(TEXT.get("process.stored"));
            });
    draft = editing;
    setCenter(new ParameterView(editing));
  }

  private <T> void offer(List<T> choices, Function<T, String> name, T first, Consumer<T> show) {
    ComboBox<T> box =
        Ui.describe(
            new ComboBox<>(FXCollections.observableArrayList(choices)), TEXT.get("tab.process"));
    box.setId("processChoice");
    box.setConverter(Ui.naming(name));
    box.setMinWidth(USE_PREF_SIZE);
    box.valueProperty().addListener((property, before, chosen) -> show.accept(chosen));
    box.setValue(first);
    heading
        .getChildren()
        .setAll(choices.size() > 1 ? box : Ui.label(name.apply(first), "card-title"));
  }
}
