package loopdesk.app.wizard;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import loopdesk.app.loop.Banner;
import loopdesk.app.loop.LoopActions;
import loopdesk.app.trend.TrendView;
import loopdesk.app.tuning.Checks;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import org.kordamp.ikonli.feather.Feather;

/** The loop's banner, the trail of the five steps, the present step, and the live trend. */
final class WizardView extends VBox {
  private static final Texts TEXT = Texts.of("wizard");
  private static final List<String> PAGES = List.of("check", "limits", "run", "review", "apply");
  private static final int LIMITS = 1;
  private static final int RUN = 2;
  private static final int LAST = PAGES.size() - 1;

  private final WizardModel model;
  private final List<Step> steps = new ArrayList<>();
  private final TrendView trend;
  private final HBox trail = Ui.styled(Ui.row(), "wizard-trail");
  private final VBox body = Ui.styled(new VBox(), "page", "wizard-body");
  private final Button back;
  private final Button next;
  private final Button result;
  private final Button finish;
  private final Label conclusion = Ui.paragraph("");
  private final HBox ending;
  private int index;
  private boolean leaving;

  /** {@code dismiss} closes the wizard and shows the loop. */
  WizardView(WizardModel model, Runnable dismiss) {
    this.model = model;
    trend = new TrendView(model.trend.trend());
    steps.addAll(
        List.of(new CheckStep(model), new LimitsStep(model, this::forward), new RunStep(model)));
    back = Ui.button("wizard-back", TEXT.get("back"), Feather.ARROW_LEFT, () -> enter(index - 1));
    next =
        Ui.styled(
            Ui.button("wizard-next", TEXT.get("next"), Feather.ARROW_RIGHT, this::forward),
            Styles.ACCENT);
    result = Ui.button("wizard-result", TEXT.get("result"), Feather.ARROW_RIGHT, () -> enter(RUN));
    finish =
        Ui.styled(
            Ui.button(
                "wizard-finish", TEXT.get("finish"), Feather.ARROW_RIGHT, () -> finish(dismiss)),
            Styles.ACCENT);
    ending = Ui.styled(Ui.row(conclusion, Ui.spacer(), finish), "wizard-ending");
    Stream.of(trail, result, back, next).forEach(each -> each.setMinWidth(USE_PREF_SIZE));
    HBox top =
        Ui.styled(
            Ui.row(
                trail,
                Ui.spacer(),
                result,
                back,
                next,
                Ui.iconButton("wizard-cancel", TEXT.get("cancel"), Feather.X, dismiss)),
            "wizard-top");
    trend.setMinHeight(0);
    trend.setPrefHeight(200);
    body.setMinSize(0, 0);
    setMinSize(0, 0);
    setVgrow(trend, Priority.ALWAYS);
    setVgrow(body, Priority.ALWAYS);
    getChildren()
        .addAll(
            new Banner(model.loop, model.workspace.feature(LoopActions.class).actions()),
            top,
            body,
            ending);
    HelpTopic.set(this, "wizard");
    model.lifetime.watch(
        model.connection.writable(),
        () -> model.setUnlockedToApply(index == LAST && getScene() != null));
    // The banner and the tuner's view listen for as long as the loop is open.
    model.lifetime.onClose(() -> Stream.of(this, body).forEach(box -> box.getChildren().clear()));
    enter(0);
  }

  /** Two boxes side by side, the second wider by about {@code extra} pixels. */
  static HBox columns(Region left, Region right, double extra) {
    for (Region box : List.of(left, right)) {
      box.setPrefWidth(box.equals(left) ? 1 : 1 + extra);
      box.setMinWidth(0);
      HBox.setHgrow(box, Priority.ALWAYS);
    }
    return new HBox(10, left, right);
  }

  /** Whether a step is being left, which may be starting a test. */
  boolean isBusy() {
    return leaving;
  }

  boolean isFinished() {
    return steps.size() > LAST && steps.get(LAST).isComplete();
  }

  /** Call when it comes on show again. */
  void resume() {
    steps.get(index).resume();
    refresh();
  }

  /** Or else it would jump to the window's first button as the one that was pressed goes away. */
  void takeFocus() {
    (next.isVisible() && !next.isDisabled() ? next : body).requestFocus();
  }

  void refresh() {
    Step step = steps.get(index);
    boolean complete = step.isComplete();
    back.setDisable(leaving || index == 0 || model.isRunning());
    next.setDisable(leaving || !complete);
    // The start has a button of its own, in another place, which a double click cannot reach.
    next.setVisible(index != LIMITS && index != LAST);
    Ui.show(
        result,
        index < RUN && !leaving && model.lastTest().filter(LoopTest::hasOutcome).isPresent());
    finish.setText(step.leadsToCheck() ? Texts.of("tune").get("toCheck") : TEXT.get("finish"));
    conclusion.setText(step.conclusion());
    Ui.show(ending, index == LAST && complete);
  }

  private void finish(Runnable dismiss) {
    boolean checking = steps.get(index).leadsToCheck();
    dismiss.run();
    if (checking) {
      Checks.show(model.loop);
    }
  }

  private void forward() {
    Step step = steps.get(index);
    if (leaving || !step.isComplete()) {
      return;
    }
    leaving = true;
    refresh();
    boolean left;
    try {
      left = step.leave();
    } finally {
      leaving = false;
    }
    if (left && index == LIMITS) {
      steps.subList(RUN + 1, steps.size()).clear();
    } else if (left && index == steps.size() - 1) {
      // The last two depend on the test that was run.
      steps.add(index == RUN ? Outcomes.review(model) : Outcomes.apply(model));
    }
    if (left) {
      enter(index + 1);
    }
  }

  private void enter(int page) {
    index = page;
    trail.getChildren().clear();
    for (int i = 0; i < PAGES.size(); i++) {
      String name = (i + 1) + "  " + TEXT.get("page." + PAGES.get(i));
      trail.getChildren().add(Ui.label(name, "crumb", i == index ? "current" : "other"));
    }
    Step step = steps.get(index);
    step.enter();
    body.getChildren().setAll(step.content());
    setVgrow(step.content(), step.hasPlot() ? Priority.ALWAYS : Priority.NEVER);
    if (!step.hasPlot()) {
      body.getChildren().add(trend);
    }
    refresh();
    takeFocus();
  }
}
