package loopdesk.app.tuning;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.DoubleProperty;
import javafx.geometry.Insets;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import loopdesk.app.ui.Ui;
import loopdesk.app.ui.ValueField;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Rule;
import org.jspecify.annotations.Nullable;

/** The controls that shape a proposal: what matters and its bounds, and below them the method. */
final class WishesBar extends VBox {
  private static final Texts TEXT = Texts.of("tune");

  private final ProposalModel model;
  private final CheckBox derivative = Ui.checkBox("derivative", TEXT.get("derivative"));

  WishesBar(ProposalModel model) {
    super(4);
    this.model = model;
    ComboBox<Optional<Rule>> method =
        Ui.describe(
            Ui.optionalChoice(
                "method", Texts.of("report").get("optimum"), List.of(Rule.values()), Rule::label),
            Texts.of("report").get("method"));
    model.rule.bind(method.valueProperty());
    derivative.setOnAction(event -> model.derivative.set(derivative.isSelected()));
    HBox aim = aim();
    HBox pace = pace();
    Stream.of(aim, pace)
        .forEach(row -> row.disableProperty().bind(model.rule.map(Optional::isPresent)));
    HBox how =
        Ui.row(
            method,
            Ui.shownWhen(derivative, model.aim.map(chosen -> chosen != Aim.SMOOTH_FLOW)),
            pace);
    how.setSpacing(18);
    getChildren().addAll(aim, how);
    setPadding(new Insets(0, 0, 6, 0));
  }

  void suit(@Nullable Target target) {
    derivative.setDisable(target != null && !target.block().hasDerivative());
    derivative.setSelected(!derivative.isDisable() && model.derivative.get());
  }

  private HBox aim() {
    ComboBox<Aim> aim =
        Ui.describe(Ui.choice("aim", List.of(Aim.values()), Aim::label), TEXT.get("aim"));
    aim.valueProperty().bindBidirectional(model.aim);
    HBox overshoot =
        Ui.row(
            new Label(TEXT.get("overshoot")),
            number("overshoot", "overshoot", model.overshoot, false),
            new Label("%"));
    HBox room =
        Ui.row(
            new Label(TEXT.get("swing")), number("swing", "swing", model.swing, true),
            new Label(TEXT.get("flowStep")), number("flowStep", "flowStep", model.flowStep, true));
    return Ui.row(
        Ui.label(TEXT.get("aim"), Styles.TEXT_BOLD),
        aim,
        Ui.shownWhen(overshoot, model.aim.map(Aim::boundsOvershoot)),
        Ui.shownWhen(room, model.aim.map(chosen -> chosen == Aim.SMOOTH_FLOW)));
  }

  private HBox pace() {
    Slider slider = Ui.styled(new Slider(Goal.CALM, Goal.FAST, Goal.USUAL), Styles.SMALL);
    slider.setId("ms");
    slider.setAccessibleText(TEXT.get("slider"));
    slider.setBlockIncrement(0.05);
    slider.setPrefWidth(200);
    Ui.onChange(
        () -> model.ms.set(Math.round(slider.getValue() * 100) / 100.0), slider.valueProperty());
    Label bound = Ui.label("", Styles.TEXT_BOLD);
    bound.textProperty().bind(model.ms.map(ms -> "Ms ≤ " + Numbers.showFixed(ms.doubleValue(), 2)));
    CheckBox spare =
        Ui.describe(Ui.checkBox("spareActuator", TEXT.get("spare")), TEXT.get("spare.help"));
    spare.selectedProperty().bindBidirectional(model.spareActuator);
    HBox.setMargin(spare, new Insets(0, 0, 0, 12));
    return Ui.row(new Label(TEXT.get("calm")), slider, new Label(TEXT.get("fast")), bound, spare);
  }

  /** A small field for a number; an {@code optional} one is empty for 0. */
  static TextField number(String id, String key, DoubleProperty value, boolean optional) {
    ValueField field =
        Ui.describe(
            new ValueField(
                text -> {
                  try {
                    value.set(optional && text.isBlank() ? 0 : Numbers.parse(text));
                    return Optional.empty();
                  } catch (InputException refused) {
                    return Optional.of(String.valueOf(refused.getMessage()));
                  }
                },
                true),
            TEXT.get(key));
    Runnable show =
        () -> field.showValue(optional && value.get() == 0 ? "" : Numbers.show(value.get()));
    Ui.onChange(show, value);
    show.run();
    field.setId(id);
    field.setPrefColumnCount(4);
    field.setStyle("-fx-padding: 1 6");
    return field;
  }
}
