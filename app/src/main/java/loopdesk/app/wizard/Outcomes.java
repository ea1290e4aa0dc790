package loopdesk.app.wizard;

import java.util.List;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import loopdesk.app.tuning.FitView;
import loopdesk.app.ui.FiguresView;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.guided.SelfTuning;
import loopdesk.core.guided.ValveFinding;
import loopdesk.core.guided.ValveTest;
import loopdesk.core.profile.OwnTuner;
import org.kordamp.ikonli.feather.Feather;

/** The last two steps: what the test found, and what becomes of it. */
final class Outcomes {
  private static final Texts TEXT = Texts.of("wizard");

  private Outcomes() {}

  static Step review(WizardModel model) {
    return model.tuner.isPresent()
        ? tuner(model)
        : model.test().experiment instanceof SelfTuning test
            ? ownResult(model, test)
            : model.test().experiment instanceof ValveTest test
                ? valve(model, test, ValveFinding::describe)
                : fit(model);
  }

  static Step apply(WizardModel model) {
    return model.test().experiment instanceof SelfTuning test
        ? keepOrUndo(model, test)
        : model.test().experiment instanceof ValveTest test
            ? valve(model, test, ValveFinding::advice)
            : new ApplyStep(model);
  }

  private static Step tuner(WizardModel model) {
    TunerView view = new TunerView(model.loop);
    view.setPrefHeight(230);
    return () -> view;
  }

  private static Step fit(WizardModel model) {
    FitView view = new FitView();
    model.test().fitted().ifPresent(view::show);
    return new Step() {
      @Override
      public Node content() {
        return view;
      }

      @Override
      public boolean hasPlot() {
        return true;
      }
    };
  }

  private static Step ownResult(WizardModel model, SelfTuning test) {
    OwnTuner tuner = OwnTuner.of(model.loop.type()).orElseThrow();
    Instance found = test.found().orElseThrow();
    FiguresView process = new FiguresView("ownProcess");
    FiguresView parameters = new FiguresView("ownParameters");
    process.show(TunerView.figures(model.loop, tuner.model(), List.of(""), List.of(found)));
    parameters.show(TunerView.figures(model.loop, tuner.parameters(), List.of(""), List.of(found)));
    Label doubts = Ui.note(Finding.Severity.WARNING, String.join(" ", tuner.doubts().apply(found)));
    Ui.show(doubts, !doubts.getText().isEmpty());
    Node content =
        WizardView.columns(
            Ui.card(TEXT.get("tuner.process"), process, doubts),
            Ui.card(TEXT.get("tuner.parameters"), parameters),
            0);
    return () -> content;
  }

  /** A valve test has words in place of a model and a proposal. */
  private static Step valve(
      WizardModel model, ValveTest test, Function<ValveFinding, String> words) {
    Label found = Ui.paragraph("");
    found.setId("valveFinding");
    model
        .workspace
        .jobs()
        .run("", progress -> test.finding().map(words).orElse(""), found::setText);
    Node content = Ui.card(TEXT.get("valve.heading"), found);
    return () -> content;
  }

  /** A self-tuner has put its parameters in force itself. */
  private static Step keepOrUndo(WizardModel model, SelfTuning test) {
    FiguresView table = new FiguresView("tunedFigures");
    table.setMaxWidth(440);
    Button undo =
        Ui.button(
            "revertProposal",
            TEXT.get("undo"),
            Feather.CORNER_UP_LEFT,
            () ->
                model.loop.revert(
                    TEXT.title("undo"),
                    test.earlierParameters().entrySet().stream()
                        .map(
                            entry -> new Change(entry.getKey(), entry.getValue(), entry.getValue()))
                        .toList(),
                    changes -> {}));
    VBox content =
        Ui.card(TEXT.get("keep.heading"), Ui.paragraph(TEXT.get("keep.text")), table, undo);
    Refresher.whileShown(
        content,
        model.lifetime::onClose,
        () ->
            table.show(
                TunerView.figures(
                    model.loop,
                    test.parameters(),
                    List.of(TEXT.get("keep.before"), TEXT.get("keep.now")),
                    List.of(test.start(), model.loop.actual()))),
        model.loop.shown());
    return () -> content;
  }
}
