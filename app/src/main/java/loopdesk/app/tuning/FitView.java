package loopdesk.app.tuning;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.chart.Plot;
import loopdesk.app.ui.FiguresView;
import loopdesk.app.ui.Ui;
import loopdesk.core.db.Finding;
import loopdesk.core.report.Chart;
import loopdesk.core.report.Charts;
import loopdesk.core.report.Figures;
import loopdesk.core.tuning.Identification;

/** A recording with its model laid over it, the model's figures, and the reasons to doubt them. */
public final class FitView extends HBox {
  private final Label kind = Ui.paragraph("", "card-title");
  private final FiguresView figures = new FiguresView("modelFigures");
  private final VBox verdict = new VBox(6);
  private final VBox notes = new VBox(6);
  private final Plot plot = new Plot();

  /** {@code controls} go below the figures. */
  public FitView(Node... controls) {
    super(12);
    kind.setId("modelKind");
    notes.setId("modelNotes");
    plot.setId("fitPlot");
    VBox side = new VBox(8, verdict);
    side.getChildren().addAll(kind, figures, notes);
    side.getChildren().addAll(controls);
    Stream.of(kind, figures, notes)
        .forEach(part -> part.managedProperty().bind(part.visibleProperty()));
    setHgrow(plot, Priority.ALWAYS);
    getChildren().addAll(Ui.sideColumn(side), plot);
  }

  public void show(Fitted fitted) {
    Identification fit = fitted.fit();
    Stream.of(kind, figures, notes).forEach(part -> part.setVisible(true));
    verdict.getChildren().setAll(VerdictNote.of("modelVerdict", fit.verdict(), fit.summary()));
    kind.setText(Figures.kind(fit));
    figures.show(Figures.ofModel(fitted.fit(), fitted.units()));
    notes
        .getChildren()
        .setAll(
            fitted.warnings().stream()
                .map(
                    warning ->
                        Ui.note(
                            fitted.isHarmless(warning)
                                ? Finding.Severity.INFO
                                : Finding.Severity.WARNING,
                            withoutAdvice(warning, fit)))
                .toList());
    plot.show(Charts.ofFit(fitted.recording(), fitted.fit(), fitted.input(), fitted.output()));
  }

  /** Without a model, the data stay in sight. */
  void showData(List<Chart> charts, Finding.Severity severity, String message) {
    kind.setText("");
    figures.getChildren().clear();
    notes.getChildren().clear();
    Stream.of(kind, figures, notes).forEach(part -> part.setVisible(false));
    verdict.getChildren().setAll(Ui.note(severity, message));
    plot.show(charts);
  }

  /** Offers answers to the question that the verdict or the message ends with. */
  void offer(Node answers) {
    verdict.getChildren().add(answers);
  }

  /** The verdict has said it already. */
  private static String withoutAdvice(String warning, Identification fit) {
    return warning.replace(fit.evidence().advice(), "").strip();
  }
}
