package loopdesk.app.parameters;

import java.util.Locale;
import java.util.Optional;
import javafx.css.PseudoClass;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import loopdesk.app.ui.Ui;
import loopdesk.app.ui.ValueField;
import loopdesk.app.ui.WiringMark;
import loopdesk.core.db.Finding;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.wiring.Feed;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** One variable on the parameter page: plain name, S7 name, field, unit and state. */
final class FieldRow extends VBox {
  private static final PseudoClass INACTIVE = PseudoClass.getPseudoClass("inactive");

  private final FieldModel model;
  private final Control field;
  private final Label marker = Ui.label("", "marker");
  private final Label wired = Ui.label("", "wired");
  private final Label overwritten = Ui.note(Finding.Severity.WARNING, "");
  private final Label unit = Ui.label("", "unit");
  private final Label reason = Ui.note(Finding.Severity.ERROR, "");
  private FieldModel.State state = FieldModel.State.PLAIN;

  FieldRow(FieldModel model, String s7Name) {
    this.model = model;
    Variable variable = model.variable();
    field = field(variable);
    field.setId("field-" + variable.name().replace('.', '-'));
    field.setAccessibleText(variable.label() + ", " + variable.name());
    Label name = Ui.label(variable.label(), "plain-name");
    name.setLabelFor(field);
    name.setTooltip(Ui.tooltip(model.description()));
    name.setMaxWidth(Double.MAX_VALUE);
    HBox.setHgrow(name, Priority.ALWAYS);
    Label s7 = Ui.label(s7Name.equals(variable.label()) ? "" : s7Name, "s7-name");
    s7.setMinWidth(USE_PREF_SIZE);
    marker.setTooltip(Ui.tooltip(""));
    reason.setId("reason-" + variable.name().replace('.', '-'));
    Ui.shownWhen(reason, reason.textProperty().isNotEmpty());
    wired.setId("wired-" + variable.name().replace('.', '-'));
    wired.setTooltip(Ui.tooltip(""));
    Ui.shownWhen(wired, wired.graphicProperty().isNotNull());
    overwritten.setId("overwritten-" + variable.name().replace('.', '-'));
    Ui.shownWhen(overwritten, overwritten.textProperty().isNotEmpty());
    getChildren()
        .addAll(
            Ui.styled(
                new HBox(name, s7, wired, marker, Ui.styled(new StackPane(field), "slot"), unit),
                "line"),
            reason,
            overwritten);
    getStyleClass().add("field-row");
  }

  private Control field(Variable variable) {
    if (!variable.kind().isEditable()) {
      return Ui.label("", "read-only");
    }
    if (variable.type() == S7Type.BOOL) {
      CheckBox box = new CheckBox();
      box.setOnAction(
          event -> {
            reason.setText(model.enter(Boolean.toString(box.isSelected())).orElse(""));
            refresh();
          });
      box.focusedProperty().addListener((property, before, now) -> reason.setText(""));
      return box;
    }
    ValueField text = new ValueField(model::enter, true);
    text.refusal().addListener((property, before, now) -> reason.setText(now));
    return text;
  }

  void refresh() {
    if (field instanceof CheckBox box) {
      box.setSelected(model.value() != 0);
    } else if (field instanceof ValueField text) {
      text.showValue(model.text(), model.exactText());
    } else if (field instanceof Label label) {
      label.setText(model.text());
    }
    unit.setText(model.unit());
    pseudoClassStateChanged(INACTIVE, !model.applies());
    showState(model.state());
    marker.getTooltip().setText(model.stateText());
    marker.setAccessibleText(model.stateText());
    showWiring(model.feed());
  }

  /** An edit that the program will undo is told so on the spot. */
  private void showWiring(Optional<Feed> feed) {
    String words = feed.map(WiringMark::text).orElse("");
    WiringMark.show(wired, feed);
    wired.getTooltip().setText(words);
    wired.setAccessibleText(words);
    field.setAccessibleHelp(words);
    boolean futile = feed.filter(one -> one.type().isOverwritten()).isPresent();
    overwritten.setText(futile && state == FieldModel.State.EDITED ? words : "");
  }

  private void showState(FieldModel.State now) {
    if (now != state) {
      pseudoClassStateChanged(
          PseudoClass.getPseudoClass(state.name().toLowerCase(Locale.ROOT)), false);
      pseudoClassStateChanged(
          PseudoClass.getPseudoClass(now.name().toLowerCase(Locale.ROOT)), true);
      state = now;
      marker.setText(now == FieldModel.State.DIFFERENT ? "≠" : "");
      marker.setGraphic(
          switch (now) {
            case EDITED -> new FontIcon(Feather.EDIT_2);
            case INVALID -> new FontIcon(Feather.X_OCTAGON);
            case DIFFERENT, PLAIN -> null;
          });
    }
  }

  void focus() {
    field.requestFocus();
  }
}
