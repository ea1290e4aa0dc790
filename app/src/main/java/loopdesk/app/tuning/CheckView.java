package loopdesk.app.tuning;

import atlantafx.base.theme.Styles;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.chart.Plot;
import loopdesk.app.loop.Banner;
import loopdesk.app.loop.LoopActions;
import loopdesk.app.session.Lifetime;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.FiguresView;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.check.Conclusion;
import loopdesk.core.check.Outcome;
import loopdesk.core.db.Finding;
import loopdesk.core.report.Checked;
import loopdesk.core.tuning.Recording;
import org.kordamp.ikonli.feather.Feather;

/** A check's verdict, what to do next, and the responses that it rests on. */
final class CheckView extends BorderPane {
  private static final Texts TEXT = Texts.of("check");

  private final Check check;
  private final LoopSession loop;
  private final VBox verdict = new VBox(8);
  private final FiguresView figures = new FiguresView("checkFigures");
  private final Label noBefore = Ui.paragraph(TEXT.get("before.none"), Styles.TEXT_MUTED);
  private final Label routine = Ui.paragraph("");
  private final Plot latest = new Plot();
  private final Plot both = new Plot();
  private final Tab bothTab = Ui.tab("beforeAndAfter", TEXT.get("tab.both"), both);
  private final Button toLoop;
  private final Button report;
  private final Button again;
  private final Button revert;
  private List<Object> drawn = List.of();
  private List<Object> said = List.of();

  CheckView(Check check, Lifetime lifetime) {
    this.check = check;
    loop = check.loop;
    Texts tune = Texts.of("tune");
    toLoop =
        Ui.button("toLoop", TEXT.get("toLoop"), Feather.SLIDERS, () -> loop.workspace().show(loop));
    report = Ui.button("checkReport", tune.get("report"), Feather.PRINTER, check::saveReport);
    again = Ui.button("checkAgain", TEXT.get("again"), Feather.REPEAT, check::again);
    revert =
        Ui.button(
            "checkRevert",
            tune.get("revert"),
            Feather.CORNER_UP_LEFT,
            () -> Objects.requireNonNull(check.applied).revert(() -> {}));
    latest.setId("checkPlot");
    TabPane tabs =
        Ui.styled(
            new TabPane(Ui.tab("latest", TEXT.get("tab.latest"), latest), bothTab), Styles.DENSE);
    HBox.setHgrow(tabs, Priority.ALWAYS);
    HBox middle =
        new HBox(12, Ui.sideColumn(new VBox(12, verdict, figures, noBefore, routine)), tabs);
    VBox.setVgrow(middle, Priority.ALWAYS);
    setTop(new Banner(loop, loop.workspace().feature(LoopActions.class).actions()));
    setCenter(
        Ui.page(
            TEXT.get("page", loop.loop().get().name()),
            "tuning#check-the-result",
            middle,
            Ui.row(again, revert, Ui.spacer(), toLoop, report)));
    Refresher.whileShown(
        this,
        lifetime::onClose,
        this::refresh,
        check.outcome,
        check.stage,
        check.before,
        check.recent,
        loop.shown());
  }

  private void refresh() {
    Outcome now = check.outcome.get();
    say(now.conclusion());
    // The loop's values change far more often than the curves.
    List<Object> sources = Arrays.asList(now, check.before.get(), check.recent.get());
    if (!sources.equals(drawn)) {
      drawn = sources;
      Checked checked = check.checked();
      figures.show(checked.figures());
      Ui.show(noBefore, checked.before() == null);
      routine.setText(String.join(" ", checked.routine()));
      Recording recent = check.recent.get();
      latest.show(
          now.measured() == null && recent != null
              ? checked.waiting(recent)
              : checked.againstPrediction());
      both.show(checked.beforeAndAfter());
      bothTab.setDisable(checked.before() == null);
    }
  }

  private void say(Conclusion conclusion) {
    boolean waiting = check.stage.get() == Checks.Stage.WAITING;
    boolean there = check.isAtItsPlace();
    boolean outdated = check.isOutdated();
    List<Object> state = List.of(conclusion, check.stage.get(), there, outdated);
    if (state.equals(said)) {
      return;
    }
    said = state;
    Label headline =
        Ui.note(
            conclusion.differs() || conclusion.isObstacle()
                ? Finding.Severity.WARNING
                : Finding.Severity.INFO,
            conclusion.text());
    headline.setId("checkVerdict");
    headline.getStyleClass().add(Styles.TEXT_BOLD);
    Label next =
        Ui.paragraph(
            waiting && !there
                ? TEXT.get("next.offline")
                : outdated && !waiting
                    ? TEXT.get("next.outdated")
                    : check.stage.get() == Checks.Stage.REPORTED && !conclusion.differs()
                        ? TEXT.get("next.done")
                        : conclusion.advice());
    next.setId("checkNext");
    verdict.getChildren().setAll(headline, next);
    if (waiting && there && (conclusion == Conclusion.WAITING || conclusion == Conclusion.SMALL)) {
      check
          .expectation()
          .ifPresent(
              expected ->
                  verdict
                      .getChildren()
                      .add(Ui.paragraph(expected.suggestion(check.units().output()))));
    }
    Ui.show(again, !waiting && there && !outdated);
    Ui.show(revert, check.applied != null && there && !outdated);
    Button first = check.stage.get() == Checks.Stage.CHECKED ? report : toLoop;
    Stream.of(toLoop, report).forEach(button -> button.getStyleClass().remove(Styles.ACCENT));
    first.getStyleClass().add(Styles.ACCENT);
  }
}
