package loopdesk.app.tuning;

import java.util.List;
import java.util.Optional;
import javafx.geometry.Insets;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import loopdesk.app.chart.Plot;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.FiguresView;
import loopdesk.app.ui.Jobs;
import loopdesk.app.ui.Latest;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.multiloop.Feedforward;
import loopdesk.core.report.Proposal;
import loopdesk.core.tuning.TunedBlock;

/** The feedforward that suits a proposal. It is among the tabs only if a disturbance was fitted. */
final class FeedforwardTab {
  private final FiguresView figures = new FiguresView("feedforwardFigures");
  private final VBox notes = new VBox(6);
  private final Plot plot = new Plot();

  private FeedforwardTab() {}

  static void addTo(TabPane tabs, ProposalModel model, Jobs jobs) {
    FeedforwardTab view = new FeedforwardTab();
    VBox side = new VBox(8, view.figures, view.notes);
    side.setPrefWidth(260);
    side.setPadding(new Insets(8, 8, 0, 0));
    BorderPane content = new BorderPane(view.plot);
    content.setLeft(Ui.scrolling(side));
    Tab tab = Ui.tab("feedforward", Texts.of("multiloop").get("forward"), content);
    Latest designer = new Latest(jobs);
    Ui.onChange(
        () -> {
          Optional<Proposal> now =
              Optional.ofNullable(model.result.get()).map(ProposalModel.Result::proposal);
          designer.run(
              () ->
                  now.flatMap(
                      one ->
                          Feedforward.of(
                              one.fit(),
                              one.comparison().proposed().design().pid(),
                              one.comparison().goal())),
              found -> {
                found.ifPresent(
                    forward ->
                        view.show(forward, now.orElseThrow().comparison().proposed().block()));
                if (found.isEmpty()) {
                  tabs.getTabs().remove(tab);
                } else if (!tabs.getTabs().contains(tab)) {
                  tabs.getTabs().add(tab);
                }
              },
              failure -> {
                tabs.getTabs().remove(tab);
                model.problem.set(Dialogs.explain(failure));
              });
        },
        model.result);
  }

  private void show(Feedforward forward, TunedBlock block) {
    figures.show(forward.figures(block));
    notes
        .getChildren()
        .setAll(
            forward.notes().stream().map(text -> Ui.note(Finding.Severity.INFO, text)).toList());
    plot.show(List.of(forward.chart()));
  }
}
