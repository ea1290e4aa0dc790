package loopdesk.app.wizard;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;
import loopdesk.app.tuning.FitView;
import loopdesk.app.tuning.ProposalView;
import loopdesk.app.tuning.Target;
import loopdesk.app.ui.FiguresView;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.guided.TunerTest;
import org.kordamp.ikonli.feather.Feather;

/** The last two pages: what the test found, and what becomes of it. */
final class Outcomes {
  private static final Texts TEXT = Texts.of("wizard");

  private Outcomes() {}

  private static Step step(Node content, Runnable entered) {
    return new Step() {
      @Override
      public Node content() {
        return content;
      }

      @Override
      public void enter() {
        entered.run();
      }
    };
  }

  static Step review(WizardModel model) {
    if (model.tuner.isPresent()) {
      return step(new TunerView(model.loop), () -> {});
    }
    FitView view = new FitView();
    return step(view, () -> model.fitted().ifPresent(view::show));
  }

  static Step apply(WizardModel model) {
    return model.tuner.isPresent() ? keepOrUndo(model) : propose(model);
  }

  private static Step propose(WizardModel model) {
    ProposalView view = new ProposalView(model.workspace, false);
    return step(view, () -> view.show(Target.of(model.loop), model.fitted().orElse(null)));
  }

  /** A self-tuner has put its parameters in force itself. */
  private static Step keepOrUndo(WizardModel model) {
    FiguresView table = new FiguresView("tunedFigures");
    table.setMaxWidth(440);
    Supplier<TunerTest> test = () -> (TunerTest) Objects.requireNonNull(model.experiment.get());
    Button undo =
        Ui.button(
            "revertProposal",
            TEXT.get("undo"),
            Feather.CORNER_UP_LEFT,
            () ->
                model.loop.revert(
                    TEXT.title("undo"),
                    test.get().earlierParameters().entrySet().stream()
                        .map(
                            entry -> new Change(entry.getKey(), entry.getValue(), entry.getValue()))
                        .toList(),
                    changes -> {}));
    VBox content =
        Ui.card(TEXT.get("keep.heading"), Ui.paragraph(TEXT.get("keep.text")), table, undo);
    Refresher.whileShown(
        content,
        model.loop.lifetime()::onClose,
        () -> {
          if (model.experiment.get() != null) {
            table.show(
                TunerView.figures(
                    model.loop,
                    model.tuner.orElseThrow().profile().parameters(),
                    List.of(TEXT.get("keep.before"), TEXT.get("keep.now")),
                    List.of(test.get().start(), model.loop.actual())));
          }
        },
        model.loop.shown());
    return step(content, () -> {});
  }
}
