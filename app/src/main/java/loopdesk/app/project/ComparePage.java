package loopdesk.app.project;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.collections.ObservableSet;
import javafx.collections.transformation.FilteredList;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Page;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Variable;
import loopdesk.core.source.Sources;
import org.kordamp.ikonli.feather.Feather;

/**
 * Two open loops side by side, wherever each comes from. Chosen values can be copied either way.
 */
final class ComparePage {
  private static final Texts TEXT = Texts.of("project");

  private final ComboBox<LoopSession> left;
  private final ComboBox<LoopSession> right;
  private final Label verdict = Ui.paragraph("");
  private final GridPane table = Ui.form();
  private final ObservableSet<Variable> chosen = FXCollections.observableSet(new LinkedHashSet<>());
  private List<Change> differences = List.of();

  private ComparePage(Workspace workspace) {
    left = side(workspace, "A");
    right = side(workspace, "B");
    verdict.setId("verdict");
    table.setHgap(28);
    table.setPadding(new Insets(4));
  }

  /** Starts with these loops, and another of the same type if only one is given. */
  static void show(Workspace workspace, List<LoopSession> first) {
    ComparePage page = new ComparePage(workspace);
    List<LoopSession> pair =
        Stream.concat(
                first.stream(),
                workspace.loops().stream()
                    .filter(loop -> first.isEmpty() || loop.type().equals(first.get(0).type())))
            .distinct()
            .limit(2)
            .toList();
    page.left.setValue(pair.isEmpty() ? null : pair.get(0));
    page.right.setValue(pair.size() < 2 ? null : pair.get(1));
    Button toRight =
        Ui.button(
            "copyToB",
            TEXT.get("compare.toB"),
            Feather.ARROW_RIGHT,
            () -> page.copy(page.right.getValue(), Change::from));
    Button toLeft =
        Ui.button(
            "copyToA",
            TEXT.get("compare.toA"),
            Feather.ARROW_LEFT,
            () -> page.copy(page.left.getValue(), Change::to));
    Stream.of(toRight, toLeft)
        .forEach(button -> button.disableProperty().bind(Bindings.isEmpty(page.chosen)));
    GridPane sides = Ui.form();
    Ui.addField(sides, "A", page.left);
    Ui.addField(sides, "B", page.right);
    VBox content =
        Ui.page(
            TEXT.get("compare.short"),
            "step7#compare",
            sides,
            page.verdict,
            Ui.row(toLeft, toRight),
            Ui.scrolling(page.table));
    List<Runnable> cleanUps = new ArrayList<>();
    Refresher.whileShown(
        content,
        cleanUps::add,
        page::refresh,
        page.left.valueProperty(),
        page.right.valueProperty(),
        page.left.valueProperty().flatMap(LoopSession::shown),
        page.right.valueProperty().flatMap(LoopSession::shown));
    workspace.show(
        Page.of(
            TEXT.get("compare.short"),
            Feather.GIT_PULL_REQUEST,
            content,
            null,
            () -> cleanUps.forEach(Runnable::run)));
  }

  private static ComboBox<LoopSession> side(Workspace workspace, String name) {
    ComboBox<LoopSession> box = new ComboBox<>(new FilteredList<>(workspace.loops()));
    box.setId("side" + name);
    box.setPrefWidth(640);
    box.setPromptText(TEXT.get("compare.choose"));
    box.setConverter(
        Ui.naming(
            loop ->
                loop.loop().get().name()
                    + "  ·  "
                    + loop.detail().getValue()
                    + "  ·  "
                    + OverviewPage.source(loop)));
    return box;
  }

  private void refresh() {
    LoopSession a = left.getValue();
    LoopSession b = right.getValue();
    List<Change> now = List.of();
    try {
      now = a == null || b == null ? now : Sources.differences(a.actual(), b.actual());
      verdict.setText(
          a == null || b == null
              ? TEXT.get("compare.hint")
              : now.isEmpty() ? TEXT.get("compare.same") : TEXT.get("compare.count", now.size()));
    } catch (InputException unlike) {
      verdict.setText(unlike.getMessage());
    }
    if (now.equals(differences)) {
      return;
    }
    // Mode and setpoint are listed, but copied only if the user ticks them.
    List<Variable> known = differences.stream().map(Change::variable).toList();
    now.stream()
        .map(Change::variable)
        .filter(variable -> variable.kind() == Kind.PARAMETER && !known.contains(variable))
        .forEach(chosen::add);
    chosen.retainAll(now.stream().map(Change::variable).toList());
    differences = now;
    table.getChildren().clear();
    if (!now.isEmpty()) {
      table.addRow(
          0,
          new Label(),
          new Label(),
          Ui.label("A", Styles.TEXT_BOLD),
          Ui.label("B", Styles.TEXT_BOLD));
    }
    now.forEach(this::addRow);
  }

  private void addRow(Change change) {
    Variable variable = change.variable();
    CheckBox box = Ui.checkBox("copy-" + variable.name(), variable.label());
    box.setSelected(chosen.contains(variable));
    box.setOnAction(
        event -> {
          if (box.isSelected()) {
            chosen.add(variable);
          } else {
            chosen.remove(variable);
          }
        });
    table.addRow(
        table.getRowCount(),
        box,
        Ui.label(variable.name(), "s7-name"),
        new Label(Literals.show(variable.type(), change.from())),
        new Label(Literals.show(variable.type(), change.to())));
  }

  private void copy(LoopSession target, ToDoubleFunction<Change> value) {
    Map<Variable, Double> values = new LinkedHashMap<>();
    differences.stream()
        .filter(change -> chosen.contains(change.variable()))
        .forEach(change -> values.put(change.variable(), value.applyAsDouble(change)));
    target.apply(TEXT.get("compare.copy"), values, applied -> {});
  }
}
