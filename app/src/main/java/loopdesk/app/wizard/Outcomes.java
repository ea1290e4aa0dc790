package loopdesk.app.wizard;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import loopdesk.app.tuning.FitView;
import loopdesk.app.tuning.ProposalView;
import loopdesk.app.tuning.Target;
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
import loopdesk.core.guided.WatchTest;
import loopdesk.core.profile.OwnTuner;
import loopdesk.core.tuning.TunedBlock;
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
    return either(
        model,
        () -> ownResult(model),
        orValve(
            model, step(view, () -> model.fitted().ifPresent(view::show)), ValveFinding::describe));
  }

  static Step apply(WizardModel model) {
    return model.tuner.isPresent()
        ? keepOrUndo(model)
        : either(
            model, () -> keepOrUndo(model), orValve(model, propose(model), ValveFinding::advice));
  }

  /** For a block with a tuner of its own, the page depends on the test that was run. */
  private static Step either(WizardModel model, Supplier<Step> ownTuners, Step usual) {
    if (OwnTuner.of(model.loop.type()).isEmpty()) {
      return usual;
    }
    Step own = ownTuners.get();
    StackPane page = new StackPane();
    return step(
        page,
        () -> {
          Step chosen = model.experiment.get() instanceof SelfTuning ? own : usual;
          page.getChildren().setAll(chosen.content());
          chosen.enter();
        });
  }

  private static Step ownResult(WizardModel model) {
    OwnTuner tuner = OwnTuner.of(model.loop.type()).orElseThrow();
    FiguresView process = new FiguresView("ownProcess");
    FiguresView parameters = new FiguresView("ownParameters");
    Label doubts = Ui.note(Finding.Severity.WARNING, "");
    return step(
        TuningWizard.columns(
            Ui.card(TEXT.get("tuner.process"), process, doubts),
            Ui.card(TEXT.get("tuner.parameters"), parameters)),
        () -> {
          Instance found =
              ((SelfTuning) Objects.requireNonNull(model.experiment.get())).found().orElseThrow();
          process.show(TunerView.figures(model.loop, tuner.model(), List.of(""), List.of(found)));
          parameters.show(
              TunerView.figures(model.loop, tuner.parameters(), List.of(""), List.of(found)));
          doubts.setText(String.join(" ", tuner.doubts().apply(found)));
          Ui.show(doubts, !doubts.getText().isEmpty());
        });
  }

  /** A valve test has words in place of a model and a proposal. */
  private static Step orValve(WizardModel model, Step usual, Function<ValveFinding, String> words) {
    StackPane holder = new StackPane();
    return step(
        holder,
        () -> {
          if (model.experiment.get() instanceof ValveTest test) {
            Label found = Ui.paragraph("");
            found.setId("valveFinding");
            holder.getChildren().setAll(Ui.card(TEXT.get("valve.heading"), found));
            model
                .workspace
                .jobs()
                .run("", progress -> test.finding().map(words).orElse(""), found::setText);
          } else {
            holder.getChildren().setAll(usual.content());
            usual.enter();
          }
        });
  }

  private static Step propose(WizardModel model) {
    ProposalView view = new ProposalView(model.workspace, false);
    ChecklistView list = new ChecklistView(model.loop, view.agreed());
    HBox.setHgrow(view, Priority.ALWAYS);
    view.setMinWidth(0);
    return step(
        new HBox(8, view, list),
        () -> {
          view.show(Target.of(model.loop), model.fitted().orElse(null));
          boolean wired =
              !Collections.disjoint(
                  model.loop.loop().get().unfree(),
                  TunedBlock.of(model.loop.actual()).parameters().keySet());
          Ui.show(list, wired || model.experiment.get() instanceof WatchTest);
          list.restart();
        });
  }

  /** A self-tuner has put its parameters in force itself. */
  private static Step keepOrUndo(WizardModel model) {
    FiguresView table = new FiguresView("tunedFigures");
    table.setMaxWidth(440);
    Supplier<SelfTuning> test = () -> (SelfTuning) Objects.requireNonNull(model.experiment.get());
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
          if (model.experiment.get() instanceof SelfTuning) {
            table.show(
                TunerView.figures(
                    model.loop,
                    test.get().parameters(),
                    List.of(TEXT.get("keep.before"), TEXT.get("keep.now")),
                    List.of(test.get().start(), model.loop.actual())));
          }
        },
        model.loop.shown());
    return step(content, () -> {});
  }
}
