package loopdesk.app.parameters;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Ui;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Algorithm;
import loopdesk.core.tuning.TunedBlock;

/** One box of the parameter page: its fields, and below them the results of that stage. */
final class GroupCard extends VBox {
  private static final int MOST_READOUTS = 4;
  private static final int LONGEST_NAME = 16;
  private static final List<Algorithm.Term> PID_ORDER =
      List.of(
          Algorithm.Term.P_SWITCH,
          Algorithm.Term.PROPORTIONAL,
          Algorithm.Term.I_SWITCH,
          Algorithm.Term.RESET,
          Algorithm.Term.D_SWITCH,
          Algorithm.Term.RATE,
          Algorithm.Term.LAG);

  private final Map<Variable, FieldRow> rows = new LinkedHashMap<>();
  private final Map<FieldModel, Label> readouts = new LinkedHashMap<>();

  /**
   * The variables share a group, and a {@code part} prefix that is empty outside a multi-instance.
   */
  GroupCard(LoopSession loop, String part, List<Variable> variables) {
    getStyleClass().add("panel");
    HBox heading =
        Ui.row(
            Ui.label(variables.get(0).groupLabel(), "card-title"),
            Ui.label(part.replaceFirst("\\.$", ""), "s7-name"),
            Ui.spacer());
    getChildren().add(heading);
    long results = variables.stream().filter(variable -> !variable.kind().isEditable()).count();
    FlowPane footer = Ui.styled(new FlowPane(), "readouts");
    for (Variable variable : inOrder(loop, variables)) {
      FieldModel model = new FieldModel(loop, variable);
      if (variable.kind().isEditable() || results > MOST_READOUTS || results == variables.size()) {
        FieldRow row =
            HelpTopic.set(
                new FieldRow(model, s7Name(variable, part)), HelpTopic.of(loop.type(), variable));
        rows.put(variable, row);
        getChildren().add(row);
      } else {
        footer.getChildren().add(readout(model, part));
      }
    }
    if (!readouts.isEmpty()) {
      getChildren().add(footer);
    }
    ScalingDialog.button(loop, variables).ifPresent(heading.getChildren()::add);
  }

  /** A long path through structures would crowd out the plain name. */
  private static String s7Name(Variable variable, String part) {
    String name = variable.name().substring(part.length());
    return name.length() > LONGEST_NAME ? variable.shortName() : name;
  }

  /** As declared, but each action's switch beside its time, and what a switch governs after it. */
  private static List<Variable> inOrder(LoopSession loop, List<Variable> variables) {
    Set<Variable> ordered = new LinkedHashSet<>();
    TunedBlock.find(loop.actual())
        .ifPresent(
            block ->
                PID_ORDER.forEach(
                    term ->
                        variables.stream()
                            .filter(variable -> block.is(variable, term))
                            .forEach(ordered::add)));
    for (Variable variable : variables) {
      variables.stream()
          .filter(other -> other.name().equals(variable.enabledBy()))
          .forEach(ordered::add);
      ordered.add(variable);
      variables.stream()
          .filter(other -> other.enabledBy().equals(variable.name()))
          .forEach(ordered::add);
    }
    return List.copyOf(ordered);
  }

  private Node readout(FieldModel model, String part) {
    Label value = Ui.label("", "readout-value");
    value.setId("field-" + model.variable().name().replace('.', '-'));
    readouts.put(model, value);
    Label name = Ui.label(model.variable().name().substring(part.length()), "s7-name");
    name.setLabelFor(value);
    HBox readout =
        Ui.styled(
            new HBox(name, value), model.variable().type() == S7Type.BOOL ? "lamp" : "readout");
    Tooltip.install(readout, Ui.tooltip(model.description()));
    return readout;
  }

  /** Roughly its height, in lines. */
  int lines() {
    return rows.size() + (readouts.size() + 2) / 3 + 2;
  }

  Optional<FieldRow> row(Variable variable) {
    return Optional.ofNullable(rows.get(variable));
  }

  void refresh() {
    rows.values().forEach(FieldRow::refresh);
    readouts.forEach(
        (model, label) ->
            label.setText(
                switch (model.variable().type()) {
                  case BOOL -> model.value() != 0 ? "●" : "○";
                  case REAL -> model.liveText();
                  default -> model.text();
                }));
  }
}
