package loopdesk.app.wizard;

import atlantafx.base.theme.Styles;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javafx.application.Platform;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import loopdesk.app.ui.Entries;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.TimeLiterals;
import loopdesk.core.guided.Excitation;
import loopdesk.core.guided.Experiment;
import loopdesk.core.guided.Limits;
import loopdesk.core.guided.StepTest;
import loopdesk.core.guided.Suggestion;
import loopdesk.core.guided.TunerTest;
import loopdesk.core.selftuner.Tuner;

/** The size of the test, and the limits that end it. Leaving it starts the test. */
final class LimitsStep implements Step {
  private static final Texts TEXT = Texts.of("wizard");

  private final WizardModel model;
  private final GridPane form = Ui.form();
  private final Map<String, TextField> fields = new HashMap<>();
  private final Label plan = Ui.paragraph("");
  private final Label risk = Ui.note(Finding.Severity.WARNING, TEXT.get("limits.risk"));
  private final Label problem = Ui.note(Finding.Severity.ERROR, "");
  private final CheckBox unlock;
  private final HBox content;
  private String preparedFor = "";

  LimitsStep(WizardModel model) {
    this.model = model;
    unlock =
        Ui.checkBox(
            "unlockBox", Texts.of("session").get("write.unlock", model.connection.plc().name()));
    problem.setId("formProblem");
    content =
        TuningWizard.columns(
            Ui.card(
                TEXT.get("limits.heading"),
                form,
                Ui.shownWhen(problem, problem.textProperty().isNotEmpty())),
            Ui.card(
                TEXT.get("limits.what"),
                plan,
                Ui.paragraph(TEXT.get("limits.ends")),
                risk,
                unlock));
  }

  @Override
  public Node content() {
    return content;
  }

  @Override
  public void enter() {
    boolean manual = model.tuner.isEmpty() && model.excitation.get() == Excitation.OUTPUT;
    String kind =
        model.tuner.isEmpty()
            ? model.excitation.get().name()
            : model.firstAdaption.get() ? "first" : "onLine";
    plan.setText(TEXT.get("plan." + kind));
    Ui.show(risk, manual && model.loop.isOnline());
    problem.setText("");
    // Coming back from a test, the user's own figures stay.
    if (!kind.equals(preparedFor)) {
      Platform.runLater(
          () ->
              model
                  .read()
                  .ifPresent(
                      now -> {
                        preparedFor = kind;
                        fill(now, manual);
                      }));
    }
  }

  private void fill(Instance now, boolean manual) {
    form.getChildren().clear();
    fields.clear();
    String unit =
        now.type()
            .role(Role.PROCESS_VALUE)
            .orElseThrow()
            .unit()
            .symbol(model.loop.loop().get().unit());
    Limits limits;
    try {
      if (model.tuner.isPresent()) {
        Tuner tuner = model.tuner.get();
        double least = Math.ceil(TunerTest.leastSetpoint(now) + now.get(tuner.minStep));
        double setpoint =
            Math.max(least, Math.max(now.get(tuner.sp), model.scenarioSetpoint().orElse(least)));
        add("setpoint", Numbers.show(setpoint, 6), unit);
        if (model.firstAdaption.get()) {
          add("testOutput", Numbers.show(now.get(tuner.testOutput)), "%");
        }
        limits = Suggestion.towards(now, setpoint);
      } else {
        Suggestion suggestion = Suggestion.of(now, model.excitation.get());
        add(
            manual ? "outputStep" : "setpointStep",
            Numbers.show(suggestion.step()),
            manual ? now.type().role(Role.OUTPUT).orElseThrow().unit().symbol("") : unit);
        limits = suggestion.limits();
      }
    } catch (InputException oddValues) {
      preparedFor = "";
      problem.setText(oddValues.getMessage());
      return;
    }
    add("low", Numbers.show(limits.low(), 6), unit);
    add("high", Numbers.show(limits.high(), 6), unit);
    add("time", TimeLiterals.format(limits.time().toMillis()), "");
  }

  private void add(String key, String value, String unit) {
    TextField field = Ui.addText(form, "limit-" + key, TEXT.get("limits." + key), value);
    field.setPrefColumnCount(7);
    field.setAlignment(Pos.CENTER_RIGHT);
    form.add(Ui.label(unit, Styles.TEXT_MUTED), 2, form.getRowCount() - 1);
    fields.put(key, field);
  }

  private double number(String key) {
    return Entries.of(Objects.requireNonNull(fields.get(key)), Numbers::parse);
  }

  @Override
  public boolean isComplete() {
    boolean writable = model.connection.writable().get();
    Ui.show(unlock, !writable);
    return !preparedFor.isEmpty() && (writable || unlock.isSelected());
  }

  @Override
  public boolean leave() {
    try {
      Limits limits =
          new Limits(
              number("low"),
              number("high"),
              Entries.of(Objects.requireNonNull(fields.get("time")), Entries::duration));
      Optional<Experiment> planned = model.read().map(now -> plan(now, limits));
      if (planned.isPresent() && unlock.isSelected()) {
        model.connection.writable().set(true);
        unlock.setSelected(false);
      }
      return planned.isPresent() && model.start(planned.get());
    } catch (InputException refused) {
      problem.setText(refused.getMessage());
      return false;
    }
  }

  private Experiment plan(Instance now, Limits limits) {
    if (model.tuner.isEmpty()) {
      return new StepTest(
          now,
          model.excitation.get(),
          number(fields.containsKey("outputStep") ? "outputStep" : "setpointStep"),
          limits);
    }
    boolean first = fields.containsKey("testOutput");
    return new TunerTest(
        now,
        new TunerTest.Plan(
            number("setpoint"),
            first,
            first ? number("testOutput") : now.get(model.tuner.get().testOutput),
            model.cooling.get()),
        limits);
  }
}
