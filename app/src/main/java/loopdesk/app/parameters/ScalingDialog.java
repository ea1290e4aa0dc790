package loopdesk.app.parameters;

import atlantafx.base.theme.Styles;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Scaling;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.ProcessInput;
import loopdesk.core.profile.Scales;
import org.kordamp.ikonli.feather.Feather;

/** Turns "4–20 mA is 0–250 °C" into the values that scale a block's analog input. */
final class ScalingDialog {
  private static final Texts TEXT = Texts.of("parameters");

  private final ComboBox<Scaling.InputRange> range =
      new ComboBox<>(FXCollections.observableArrayList(Scaling.InputRange.values()));
  private final TextField lowSignal = field("lowSignal");
  private final TextField highSignal = field("highSignal");
  private final TextField lowValue = field("lowValue");
  private final TextField highValue = field("highValue");
  private final TextField unit = field("processUnit");
  private final Label signalUnit = new Label();
  private final Label result = Ui.paragraph("", Styles.TEXT_BOLD);
  private final CheckBox switchOn = new CheckBox(TEXT.get("scaling.switchOn"));
  private final LoopSession loop;
  private final ProcessInput.Analog input;

  private ScalingDialog(LoopSession loop, ProcessInput.Analog input) {
    this.loop = loop;
    this.input = input;
  }

  /** The button that opens it, if these variables include the scaling. */
  static Optional<Button> button(LoopSession loop, List<Variable> variables) {
    return ControllerProfile.find(loop.type())
        .flatMap(profile -> profile.input().analog())
        .filter(input -> variables.containsAll(input.scaling()))
        .map(
            input ->
                Ui.styled(
                    Ui.button(
                        "scaling",
                        TEXT.get("scaling.button"),
                        Feather.SLIDERS,
                        () -> new ScalingDialog(loop, input).show()),
                    Styles.FLAT,
                    "card-action"));
  }

  private static TextField field(String id) {
    TextField field = new TextField();
    field.setId(id);
    field.setAccessibleText(TEXT.get("scaling." + id));
    field.setPrefColumnCount(5);
    return field;
  }

  private void show() {
    Instance now = loop.shown().getValue();
    Scales.Linear scale = input.read().apply(now);
    lowValue.setText(Numbers.show(scale.at(0), 6));
    highValue.setText(Numbers.show(scale.at(100), 6));
    unit.setText(loop.loop().get().unit());
    unit.setPromptText("°C");
    switchOn.setSelected(true);
    switchOn.setMnemonicParsing(false);
    Ui.show(switchOn, !now.bool(input.selected()));
    result.setId("scalingResult");
    Stream.of(lowSignal, highSignal, lowValue, highValue)
        .forEach(field -> field.textProperty().addListener((property, before, text) -> preview()));
    range.valueProperty().addListener((property, before, chosen) -> propose(chosen));
    range.setValue(Scaling.InputRange.MA_4_20);

    GridPane form = Ui.form();
    Ui.addField(form, TEXT.get("scaling.module"), range);
    Ui.addField(
        form,
        TEXT.get("scaling.signal"),
        Ui.row(lowSignal, new Label("…"), highSignal, signalUnit));
    Ui.addField(form, TEXT.get("scaling.means"), Ui.row(lowValue, new Label("…"), highValue, unit));
    VBox content =
        new VBox(
            12, form, result, switchOn, Ui.paragraph(TEXT.get("scaling.note"), Styles.TEXT_MUTED));
    content.setPrefWidth(470);
    loop.workspace()
        .dialogs()
        .form(
            TEXT.get("scaling.title"),
            "getting-started#scale-the-process-variable",
            content,
            TEXT.get("scaling.ok"),
            this::accept);
  }

  private void propose(Scaling.InputRange chosen) {
    lowSignal.setText(Numbers.show(chosen.low()));
    highSignal.setText(Numbers.show(chosen.high()));
    signalUnit.setText(chosen.unit());
    if (chosen.isTemperature()) {
      lowValue.setText(lowSignal.getText());
      highValue.setText(highSignal.getText());
    }
    preview();
  }

  private Map<Variable, Double> values() {
    Scaling scaling =
        Scaling.of(
            range.getValue(),
            Numbers.parse(lowSignal.getText()),
            Numbers.parse(highSignal.getText()),
            Numbers.parse(lowValue.getText()),
            Numbers.parse(highValue.getText()));
    return input.write().apply(new Scales.Linear(scaling.factor(), scaling.offset()));
  }

  private void preview() {
    try {
      result.setText(
          values().entrySet().stream()
              .sorted(Comparator.comparingInt(each -> each.getKey().offset()))
              .map(each -> each.getKey().shortName() + " = " + Numbers.show(each.getValue(), 6))
              .collect(Collectors.joining("     ")));
    } catch (InputException e) {
      result.setText(e.getMessage());
    }
  }

  private void accept() {
    Map<Variable, Double> values = new HashMap<>(values());
    if (switchOn.isSelected()) {
      values.put(input.selected(), 1.0);
    }
    loop.edit(values);
    loop.update(now -> now.withUnit(unit.getText().strip()));
  }
}
