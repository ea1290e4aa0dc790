package loopdesk.app.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.layout.GridPane;
import loopdesk.app.ui.Entries;
import loopdesk.app.ui.Ui;
import loopdesk.app.ui.ValueField;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.table.Companions;
import loopdesk.core.table.Signal;
import loopdesk.core.table.Trace;
import loopdesk.core.tuning.Evidence;
import loopdesk.core.tuning.ModelKind;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.SignalScale;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The form beside a fit: what the user knows about the signals. */
final class FitChoices {
  private static final Texts TEXT = Texts.of("tune");

  private final ComboBox<Optional<ModelKind>> kind =
      Ui.optionalChoice(
          "modelChoice", TEXT.get("automatic"), List.of(ModelKind.values()), ModelKind::label);
  private final ComboBox<Optional<Evidence.Period>> stretch =
      Ui.optionalChoice("stretch", TEXT.get("fit.stretch.all"), List.of(), this::label);

  private final ComboBox<Optional<Signal>> mode = signal("modeSignal");
  private final ComboBox<Optional<Signal>> disturbance = signal("disturbanceSignal");
  private final ComboBox<SignalScale> inputScale =
      Ui.choice("inputScale", List.of(SignalScale.values()), SignalScale::label);
  private final ComboBox<SignalScale> outputScale =
      Ui.choice("outputScale", List.of(SignalScale.values()), SignalScale::label);
  private final SignalChoice choice;
  private final ValueField before;
  private final Runnable changed;
  private final GridPane form = Ui.form();
  private final BooleanProperty hasStretches = new SimpleBooleanProperty();
  private final BooleanProperty hasOthers = new SimpleBooleanProperty();
  private boolean scaleAnswered;

  /** What was chosen, fixed so that it can be used on another thread. */
  record Chosen(
      @Nullable ModelKind kind,
      Companions others,
      Interval used,
      double before,
      SignalScale inputScale,
      SignalScale outputScale,
      boolean scaleKnown) {
    Recording recording(Signal input, Signal output, TunedBlock block) {
      Recording range = others.recording(input, output).between(used.from(), used.to());
      return block.inOwnUnits(
          Double.isNaN(before) ? range : range.withInputBefore(before), inputScale, outputScale);
    }
  }

  FitChoices(SignalChoice choice, Runnable changed) {
    this.choice = choice;
    this.changed = changed;

    before = field("before");
    form.setVgap(4);
    Ui.addField(form, TEXT.get("fit.kind"), kind);
    List<Node> forStretches = addRow("fit.stretch", stretch);

    Ui.addField(form, TEXT.get("fit.before"), before);
    List<Node> forOthers = new ArrayList<>(addRow("fit.mode", mode));
    forOthers.addAll(addRow("fit.disturbance", disturbance));
    Ui.addField(form, TEXT.get("fit.inputScale"), inputScale);
    Ui.addField(form, TEXT.get("fit.outputScale"), outputScale);
    // A hidden row would not be counted while the form is still being filled.
    forStretches.forEach(node -> Ui.shownWhen(node, hasStretches));
    forOthers.forEach(node -> Ui.shownWhen(node, hasOthers));
    for (ComboBox<?> box : List.of(kind, mode, disturbance, inputScale, outputScale)) {
      box.setPrefWidth(230);
      Ui.onChange(changed, box.valueProperty());
    }
    stretch.setPrefWidth(230);
    stretch.setOnAction(event -> useStretch());
    Ui.onChange(this::followRange, choice.range);
  }

  private static ComboBox<Optional<Signal>> signal(String id) {
    return Ui.optionalChoice(
        id, TEXT.get("fit.none"), List.of(), signal -> signal.heading().label());
  }

  private ValueField field(String key) {
    ValueField field = ValueField.ofText(changed);
    field.setId(key);
    field.setPrefColumnCount(5);
    field.setAccessibleText(TEXT.get("fit." + key));
    field.setPromptText(TEXT.get("fit." + key + ".hint"));
    return field;
  }

  private List<Node> addRow(String key, Control control) {
    int first = form.getChildren().size();
    Ui.addField(form, TEXT.get(key), control);
    return List.copyOf(form.getChildren().subList(first, form.getChildren().size()));
  }

  private String label(Evidence.Period period) {
    return TEXT.get(
        "fit.stretch.one",
        stretch.getItems().indexOf(Optional.of(period)),
        Numbers.showSeconds(period.from()),
        Numbers.showSeconds(period.to()));
  }

  Node view() {
    return form;
  }

  /** Starts afresh with what the names of these signals suggest. */
  void suit(Trace trace, Signal input, Signal output, Companions guessed) {
    List<Signal> others =
        trace.signals().stream().filter(one -> !one.equals(input) && !one.equals(output)).toList();
    hasOthers.set(!others.isEmpty());

    offer(mode, others, guessed.mode());
    offer(disturbance, others, guessed.disturbance());
    inputScale.setValue(SignalScale.suggestedBy(input.heading().name()));
    outputScale.setValue(SignalScale.suggestedBy(output.heading().name()));
    scaleAnswered = false;
  }

  private static <T> void offer(ComboBox<Optional<T>> box, List<T> items, @Nullable T chosen) {
    box.getItems()
        .setAll(
            Stream.concat(Stream.of(Optional.<T>empty()), items.stream().map(Optional::of))
                .toList());
    box.setValue(Optional.ofNullable(chosen));
  }

  private static <T> @Nullable T valueOf(ComboBox<Optional<T>> box) {
    return box.getValue() == null ? null : box.getValue().orElse(null);
  }

  /** Those of a fit to one of them are not offered in place of all. */
  void offerStretches(List<Evidence.Period> found) {
    if (valueOf(stretch) == null) {
      stretch.setOnAction(null);
      offer(stretch, found, null);
      stretch.setOnAction(event -> useStretch());
      hasStretches.set(found.size() > 1);
    }
  }

  private void useStretch() {
    Evidence.Period period = valueOf(stretch);
    choice.range.set(period == null ? Interval.ALL : new Interval(period.from(), period.to()));
  }

  /** A range that was picked on the plot is none of the stretches. */
  private void followRange() {
    Evidence.Period period = valueOf(stretch);
    if (period != null && !new Interval(period.from(), period.to()).equals(choice.range.get())) {
      stretch.setOnAction(null);
      stretch.setValue(Optional.empty());
      stretch.setOnAction(event -> useStretch());
    }
  }

  Chosen chosen() {
    return new Chosen(
        valueOf(kind),
        new Companions(choice.picks.get().setpoint(), valueOf(mode), valueOf(disturbance)),
        choice.range.get(),
        before.getText().isBlank() ? Double.NaN : Entries.of(before, Numbers::parse),
        inputScale.getValue(),
        outputScale.getValue(),
        scaleAnswered || inputScale.getValue() != SignalScale.BLOCK);
  }

  /** The answers to how an input within ±1 was recorded. */
  Node scaleAnswers() {
    Function<SignalScale, Button> answer =
        scale ->
            Ui.button(
                "answer" + scale.name(),
                TEXT.get("answer." + scale.name()),
                Feather.CHECK,
                () -> {
                  scaleAnswered = true;
                  inputScale.setValue(scale);
                  changed.run();
                });
    return Ui.row(answer.apply(SignalScale.FRACTION), answer.apply(SignalScale.BLOCK));
  }

  /** The answers to what the input was before the record. */
  Node startAnswers() {
    Runnable zero =
        () -> {
          before.showValue("0");
          changed.run();
        };
    return Ui.row(
        Ui.button("answerZero", TEXT.get("answer.zero"), Feather.CHECK, zero),
        Ui.button("answerOther", TEXT.get("answer.other"), Feather.EDIT_2, before::requestFocus));
  }
}
