package loopdesk.app.loop;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import loopdesk.app.parameters.ParameterView;
import loopdesk.app.parameters.VariableTable;
import loopdesk.app.session.Feature;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.Action;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;

/** The middle of the window while a loop is selected. */
public final class LoopView extends VBox {
  private static final String PARAMETERS = "tab-parameters";

  private final LoopSession loop;
  private final TabPane tabs = new TabPane();
  private final TrendSplit split;
  private final Map<String, Supplier<Node>> makers = new HashMap<>();
  private final Map<String, Node> contents = new HashMap<>();

  /** The actions are those of the whole window; they act on the selected loop. */
  public LoopView(LoopSession loop, List<Action> actions) {
    this.loop = loop;
    split = new TrendSplit(loop.workspace().settings());
    HBox buttons = Ui.styled(Ui.row(), "loop-actions");
    actions.stream()
        .filter(action -> !action.barText().isEmpty())
        .forEach(
            action ->
                buttons
                    .getChildren()
                    .add(
                        Ui.shownWhen(
                            Ui.styled(action.button(action.barText()), Styles.FLAT),
                            action.enabled())));
    buttons.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    StackPane top = new StackPane(tabs, buttons);
    StackPane.setAlignment(buttons, Pos.TOP_RIGHT);
    tabs.setId("loopTabs");
    tabs.getStyleClass().add(Styles.DENSE);
    tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
    tabs.getSelectionModel()
        .selectedItemProperty()
        .addListener((property, before, now) -> showTab());
    top.setMinSize(0, 0);
    setVgrow(top, Priority.ALWAYS);
    getChildren().addAll(new Banner(loop, actions), new OperateBar(loop), top);
    HelpTopic.set(this, HelpTopic.of(loop.type()));

    fillTabs();
    loop.lifetime().watch(loop.connection(), () -> Platform.runLater(this::reconnected));
    loop.lifetime().watch(loop.revealed(), () -> tabs.getSelectionModel().selectFirst());
  }

  private void reconnected() {
    if (loop.workspace().documents().contains(loop)) {
      fillTabs();
      if (getParent() != null) {
        shown();
      }
    }
  }

  private void fillTabs() {
    Texts text = Texts.of("parameters");
    List<Feature.LoopTab> offered = new ArrayList<>();
    if (loop.type().variables().stream().anyMatch(ParameterView::shows)) {
      offered.add(
          new Feature.LoopTab(
              "parameters", text.get("tab.parameters"), () -> new ParameterView(loop)));
    }
    loop.workspace().features().forEach(feature -> offered.addAll(feature.tabs(loop)));
    offered.add(new Feature.LoopTab("table", text.get("tab.table"), () -> new VariableTable(loop)));
    contents.keySet().retainAll(Set.of(PARAMETERS));
    List<Tab> fresh = new ArrayList<>();
    for (Feature.LoopTab each : offered) {
      Tab tab = new Tab(each.title());
      tab.setId("tab-" + each.id());
      makers.put(tab.getId(), each.content());
      fresh.add(tab);
    }
    tabs.getTabs().forEach(tab -> tab.setContent(null));
    tabs.getTabs().setAll(fresh);
    tabs.getSelectionModel().selectFirst();
    showTab();
  }

  /** Only the selected tab is in the scene, so the others cost nothing. */
  private void showTab() {
    Tab selected = tabs.getSelectionModel().getSelectedItem();
    tabs.getTabs().stream()
        .filter(tab -> !tab.equals(selected))
        .forEach(tab -> tab.setContent(null));
    if (selected != null) {
      split.setContent(
          contents.computeIfAbsent(
              selected.getId(), id -> Objects.requireNonNull(makers.get(id)).get()),
          selected.getId().equals(PARAMETERS));
      selected.setContent(split);
    }
  }

  /** Call each time the page is put on show: loops of one CPU may share their trend. */
  public void shown() {
    split.setTrend(
        loop.workspace().features().stream()
            .flatMap(feature -> feature.below(loop).stream())
            .findFirst()
            .orElse(null));
  }
}
