package loopdesk.app.loop;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.Entries;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Ui;
import loopdesk.app.ui.ValueField;
import loopdesk.app.ui.Values;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;

/** The loop's faceplate: setpoint, process variable, output and mode, with its findings beside. */
final class OperateBar extends HBox {
  private static final Texts TEXT = Texts.of("looppage");
  private static final PseudoClass STALE = PseudoClass.getPseudoClass("stale");

  private final LoopSession loop;
  private final List<Consumer<Instance>> updates = new ArrayList<>();
  private final FindingsBox findings;

  OperateBar(LoopSession loop) {
    this.loop = loop;
    findings = new FindingsBox(loop);
    getStyleClass().add("operate-bar");
    BlockType type = loop.type();
    type.role(Role.SETPOINT)
        .ifPresent(variable -> tile("setpoint", variable, entry("setpoint", variable)));
    type.role(Role.PROCESS_VALUE)
        .ifPresent(variable -> tile("processValue", variable, readout("processValue", variable)));
    type.role(Role.OUTPUT)
        .ifPresent(variable -> tile("output", variable, readout("output", variable)));
    if (type.operation().hasManual()) {
      getChildren()
          .add(
              Ui.styled(
                  new VBox(
                      Ui.label(TEXT.get("mode"), "tile-title"),
                      new HBox(
                          modeButton("automatic", false, Styles.LEFT_PILL),
                          modeButton("manual", true, Styles.RIGHT_PILL))),
                  "tile"));
    }
    type.role(Role.MANUAL_VALUE)
        .ifPresent(
            variable -> {
              Node entry = entry("manualValue", variable);
              updates.add(now -> entry.setDisable(!now.isManual()));
              tile("manualValue", variable, entry);
            });
    setHgrow(findings, Priority.ALWAYS);
    getChildren().add(findings);
    Refresher.whileShown(
        this, loop.lifetime()::onClose, this::refresh, loop.shown(), loop.problem());
  }

  private void refresh() {
    // Online, a faceplate must show what is in force, and not an edit that is still pending.
    Instance now = loop.isOnline() ? loop.actual() : loop.shown().getValue();
    updates.forEach(update -> update.accept(now));
    pseudoClassStateChanged(STALE, !loop.problem().get().isEmpty());
  }

  private void tile(String key, Variable variable, Node value) {
    Label title = Ui.label("", "tile-title");
    title.setLabelFor(value);
    updates.add(
        now -> {
          String unit = variable.unit().symbol(loop.loop().get().unit());
          title.setText(TEXT.get(key) + (unit.isEmpty() ? "" : " [" + unit + "]"));
        });
    VBox tile =
        HelpTopic.set(
            Ui.styled(new VBox(title, value), "tile"), HelpTopic.of(loop.type(), variable));
    tile.setMinWidth(USE_PREF_SIZE);
    getChildren().add(tile);
  }

  private Label readout(String id, Variable variable) {
    Label label = Ui.label("", "tile-value");
    label.setId(id);
    updates.add(now -> label.setText(Values.live(now, variable)));
    return label;
  }

  private Node entry(String id, Variable variable) {
    if (!variable.kind().isEditable()) {
      return readout(id, variable);
    }
    ValueField field =
        Ui.describe(
            new ValueField(text -> enter(id, variable, text), false),
            TEXT.get("enterToSet", TEXT.get(id)));
    field.setId(id);
    field.refusal().addListener((property, before, reason) -> findings.showRefusal(reason));
    updates.add(now -> field.showValue(Values.brief(now, variable), Values.exact(now, variable)));
    return field;
  }

  private Optional<String> enter(String key, Variable variable, String text) {
    try {
      Map<Variable, Double> values = Map.of(variable, Entries.parse(variable, text));
      Edits.check(loop.actual(), values);
      operate(TEXT.get(key), values);
      return Optional.empty();
    } catch (InputException refused) {
      return Optional.of(String.valueOf(refused.getMessage()));
    }
  }

  private ToggleButton modeButton(String id, boolean manual, String style) {
    ToggleButton button = Ui.styled(new ToggleButton(TEXT.get(id)), style);
    button.setId(id);
    button.setMinWidth(USE_PREF_SIZE);
    button.setOnAction(
        event -> {
          refresh();
          if (!button.isSelected()) {
            loop.switchMode(TEXT.get("mode"), manual);
          }
        });
    updates.add(now -> button.setSelected(now.isManual() == manual));
    return button;
  }

  private void operate(String title, Map<Variable, Double> values) {
    if (loop.isOnline()) {
      loop.apply(title, values, applied -> {});
    } else {
      loop.edit(values);
    }
  }
}
