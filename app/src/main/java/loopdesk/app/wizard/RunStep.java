package loopdesk.app.wizard;

import atlantafx.base.theme.Styles;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.guided.Ending;
import loopdesk.core.guided.TestRun;
import loopdesk.core.write.Aftermath;
import org.kordamp.ikonli.feather.Feather;

/** What the running test is waiting for and for how long, and how it ended. */
final class RunStep implements Step {
  private static final Texts TEXT = Texts.of("wizard");

  private final WizardModel model;
  private final Label phase = Ui.label("", "page-title");
  private final Label waiting = Ui.paragraph("");
  private final Label times = Ui.label("", Styles.TEXT_MUTED);
  private final ProgressBar progress = new ProgressBar(0);
  private final VBox outcome = new VBox(6);
  private final Button abort;
  private final OperatorsTurn operator;
  private final VBox content;

  RunStep(WizardModel model) {
    this.model = model;
    phase.setId("testPhase");
    waiting.setId("testWaiting");
    operator = new OperatorsTurn(model);
    abort =
        Ui.styled(
            Ui.button(
                "abortTest", TEXT.get("abort"), Feather.X_OCTAGON, () -> model.test().abort()),
            Styles.DANGER);
    progress.setMaxWidth(Double.MAX_VALUE);
    content =
        Ui.styled(
            new VBox(
                Ui.row(phase, Ui.spacer(), operator.button, abort),
                waiting,
                progress,
                times,
                outcome),
            "panel");
    content.setMinHeight(Region.USE_PREF_SIZE);
  }

  @Override
  public Node content() {
    return content;
  }

  @Override
  public void enter() {
    outcome.getChildren().clear();
  }

  @Override
  public boolean isComplete() {
    LoopTest test = model.test();
    TestRun.Report report = test.run.report();
    TestRun.Result result = test.result().get();
    double expected = report.status().expected();
    operator.refresh();
    Stream.of(waiting, abort).forEach(node -> Ui.show(node, result == null));
    phase.setText(test.headline());
    waiting.setText(test.waitingFor());
    // An indeterminate bar would be drawn anew at every frame, for as long as the test takes.
    progress.setManaged(result == null);
    progress.setVisible(result == null && expected > 0);
    progress.setProgress(expected > 0 ? Math.min(1, report.inPhase() / expected) : 0);
    String total =
        TEXT.get(
            "run.total",
            seconds(report.elapsed()),
            seconds((double) test.experiment.limits().time().toSeconds()));
    times.setText(
        result != null
            ? total
            : (expected > 0
                    ? TEXT.get("run.expected", seconds(report.inPhase()), seconds(expected))
                    : TEXT.get("run.inPhase", seconds(report.inPhase())))
                + "  "
                + total);
    if (result != null && outcome.getChildren().isEmpty()) {
      showOutcome(result);
    }
    return model.test().hasOutcome();
  }

  private void showOutcome(TestRun.Result result) {
    boolean done = result.ending().cause() == Ending.Cause.DONE;
    String why = result.ending().message();
    if (!done || !why.startsWith(model.test().headline())) {
      outcome
          .getChildren()
          .add(Ui.note(done ? Finding.Severity.INFO : Finding.Severity.WARNING, why));
    }
    Aftermath left = model.test().run.aftermath().orElseThrow();
    String next =
        done || left.needsAttention()
            ? ""
            : " " + TEXT.get(model.test().hasOutcome() ? "run.partial" : "run.again");
    outcome
        .getChildren()
        .add(
            Ui.note(
                left.needsAttention()
                    ? Finding.Severity.ERROR
                    : left.state() == Aftermath.State.YIELDED
                        ? Finding.Severity.WARNING
                        : Finding.Severity.INFO,
                left.messageAfter(result.ending().message()) + next));
  }

  private static String seconds(double value) {
    return Numbers.showSeconds(Math.rint(value));
  }
}
