package loopdesk.app.wizard;

import atlantafx.base.theme.Styles;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import loopdesk.app.ui.Entries;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.TimeLiterals;
import loopdesk.core.guided.Experiment;
import loopdesk.core.guided.Limits;
import loopdesk.core.guided.TestKind;
import loopdesk.core.guided.TestOrder;
import loopdesk.core.profile.ControllerProfile;
import org.kordamp.ikonli.feather.Feather;

/** The size of the test, and the limits that end it. Leaving it starts the test. */
final class LimitsStep implements Step {
  private static final Texts TEXT = Texts.of("wizard");

  private final WizardModel model;
  private final GridPane form = Ui.form();
  private final Map<String, TextField> fields = new HashMap<>();
  private final Label plan = Ui.paragraph("");
  private final Label ends = Ui.paragraph(TEXT.get("limits.ends"));
  private final Label risk = Ui.note(Finding.Severity.WARNING, "");
  private final Label problem = Ui.note(Finding.Severity.ERROR, "");
  private final CheckBox unlock;
  private final Button start;
  private final HBox content;
  private String preparedFor = "";
  private boolean ofOutput;

  LimitsStep(WizardModel model, Runnable forward) {
    this.model = model;
    unlock =
        Ui.checkBox(
            "unlockBox", Texts.of("session").get("write.unlock", model.connection.plc().name()));
    problem.setId("formProblem");
    start =
        Ui.styled(
            Ui.button("wizard-next", TEXT.get("start"), Feather.PLAY, forward), Styles.ACCENT);
    // Enter must not start a test on a plant, even where the button has the focus.
    start.addEventFilter(
        KeyEvent.ANY,
        event -> {
          if (event.getCode() == KeyCode.ENTER) {
            event.consume();
          }
        });
    content =
        WizardView.columns(
            Ui.card(
                TEXT.get("limits.heading"),
                form,
                Ui.shownWhen(problem, problem.textProperty().isNotEmpty())),
            Ui.card(TEXT.get("limits.what"), plan, ends, risk, Ui.row(unlock, Ui.spacer(), start)),
            200);
    start.setMinWidth(Region.USE_PREF_SIZE);
    unlock.setWrapText(true);
    content.setMinHeight(Region.USE_PREF_SIZE);
  }

  @Override
  public Node content() {
    return content;
  }

  @Override
  public void enter() {
    TestKind kind = model.kind.get();
    String choice = kind + " " + model.extras() + (onlyWatches() && model.loop.actual().isManual());
    plan.setText(TestOrder.course(model.loop.type(), kind, model.extras()));
    risk.setText(TestOrder.risk(model.loop.type(), kind));
    Ui.show(risk, model.loop.isOnline());
    Ui.show(ends, !onlyWatches());

    problem.setText("");
    // Coming back from a test, the user's own figures stay.
    if (!choice.equals(preparedFor)) {
      preparedFor = "";
      Platform.runLater(
          () ->
              model
                  .read()
                  .ifPresent(
                      now -> {
                        preparedFor = choice;
                        fill(now, kind);
                      }));
    }
  }

  /** What watching asks for depends on the mode, which may have been switched meanwhile. */
  @Override
  public void resume() {
    enter();
  }

  private void fill(Instance now, TestKind kind) {
    form.getChildren().clear();
    fields.clear();
    String unit =
        now.type()
            .role(Role.PROCESS_VALUE)
            .orElseThrow()
            .unit()
            .symbol(model.loop.loop().get().unit());
    TestOrder suggested;
    try {
      suggested = TestOrder.suggested(now, kind, model.extras(), model.scenarioSetpoint());
    } catch (InputException oddValues) {
      preparedFor = "";
      problem.setText(oddValues.getMessage());
      return;
    }
    // Watching asks for a step of whatever the mode leaves to the operator.
    ofOutput = kind.movesOutput() || (onlyWatches() && now.isManual());
    add(
        sizeKey(kind),
        Numbers.show(suggested.size(), 6),
        ofOutput ? ControllerProfile.of(now.type()).output().unit().symbol("") : unit);
    if (kind == TestKind.FIRST_ADAPTION) {
      add("testOutput", Numbers.show(suggested.testOutput()), "%");
    }
    if (kind == TestKind.OWN_TUNER) {
      add("ownStep", Numbers.show(suggested.testOutput()), "%");
    }
    Limits limits = suggested.limits();
    if (!onlyWatches()) {
      add("low", Numbers.show(limits.low(), 6), unit);
      add("high", Numbers.show(limits.high(), 6), unit);
    }
    add("time", TimeLiterals.format(limits.time().toMillis()), "");
  }

  private boolean onlyWatches() {
    return model.kind.get() == TestKind.WATCHING;
  }

  private String sizeKey(TestKind kind) {
    if (kind == TestKind.OWN_TUNER) {
      return "ownSetpoint";
    }
    return kind.isTuners() ? "setpoint" : ofOutput ? "outputStep" : "setpointStep";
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
    boolean writable = model.connection.writable().get() || onlyWatches();
    Ui.show(unlock, !writable);
    boolean ready = !preparedFor.isEmpty() && (writable || unlock.isSelected());
    start.setDisable(!ready);
    return ready;
  }

  @Override
  public boolean leave() {
    try {
      Duration time = Entries.of(Objects.requireNonNull(fields.get("time")), Entries::duration);
      Limits limits =
          onlyWatches() ? Limits.of(time) : new Limits(number("low"), number("high"), time);
      Optional<Experiment> planned = model.read().map(now -> plan(now, limits));
      boolean mayUnlock = unlock.isSelected();
      unlock.setSelected(mayUnlock && planned.isEmpty());
      return planned.isPresent() && model.start(planned.get(), mayUnlock);
    } catch (InputException refused) {
      problem.setText(refused.getMessage());
      return false;
    }
  }

  private Experiment plan(Instance now, Limits limits) {
    List<String> obstacles = model.windowsObstacles();
    if (!obstacles.isEmpty()) {
      throw new InputException(String.join(" ", obstacles));
    }
    TestKind kind = model.kind.get();
    double testOutput =
        Stream.of("testOutput", "ownStep")
            .filter(fields::containsKey)
            .mapToDouble(this::number)
            .sum();
    return new TestOrder(kind, number(sizeKey(kind)), testOutput, limits, model.extras())
        .plan(model.readiness(now));
  }
}
