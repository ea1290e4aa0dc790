package loopdesk.app.simulator;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.chart.Plot;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.Latest;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.convert.Conversion;
import loopdesk.core.convert.SideBySide;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Unit;
import loopdesk.core.loop.Loop;
import loopdesk.core.report.Chart;

/** Converts a loop to another block: both on one process, and what does not carry over. */
final class ConvertDialog {
  private static final Texts TEXT = Texts.of("convert");

  private record Outcome(Conversion conversion, SideBySide load, SideBySide setpoint) {}

  private final LoopSession session;
  private final Loop loop;
  private final ComboBox<BlockType> target;
  private final Plot setpointPlot = new Plot();
  private final Plot loadPlot = new Plot();
  private final VBox notes = new VBox(6);
  private final Latest work;

  ConvertDialog(LoopSession session) {
    this.session = session;
    loop = session.current();
    work = new Latest(session.workspace().jobs());
    target =
        Ui.choice(
            "convertTarget", Conversion.targets(loop.type()), type -> type + " – " + type.title());
  }

  void show() {
    notes.setId("convertNotes");
    target.setVisibleRowCount(14);
    target.valueProperty().addListener((property, before, now) -> compare(now));
    compare(target.getValue());
    for (Plot plot : List.of(setpointPlot, loadPlot)) {
      plot.setPrefSize(430, 230);
      HBox.setHgrow(plot, Priority.ALWAYS);
    }
    ScrollPane list = Ui.scrolling(notes);
    list.setPrefSize(870, 210);
    GridPane form = Ui.form();
    Ui.addField(form, TEXT.get("into", loop.type()), target);
    session
        .workspace()
        .dialogs()
        .form(
            TEXT.title("action"),
            "blocks#convert-a-loop",
            new VBox(10, form, new HBox(10, setpointPlot, loadPlot), list),
            TEXT.get("create"),
            () -> {
              Loop result = Conversion.of(loop, target.getValue()).result();
              session
                  .workspace()
                  .storage()
                  .addUnsaved(result.withName(loop.name() + " (" + result.type() + ")"), null);
            });
  }

  private void compare(BlockType type) {
    work.run(
        () -> {
          Conversion conversion = Conversion.of(loop, type);
          return new Outcome(
              conversion, SideBySide.load(conversion), SideBySide.setpoint(conversion));
        },
        this::display,
        failure -> {
          Stream.of(setpointPlot, loadPlot).forEach(plot -> plot.show(List.of()));
          notes.getChildren().setAll(Ui.note(Finding.Severity.ERROR, Dialogs.explain(failure)));
        });
  }

  private void display(Outcome outcome) {
    Conversion conversion = outcome.conversion;
    setpointPlot.show(List.of(chart("chart.setpoint", outcome.setpoint, conversion)));
    loadPlot.show(List.of(chart("chart.load", outcome.load, conversion)));
    notes
        .getChildren()
        .setAll(
            Ui.paragraph(
                TEXT.get(
                    loop.process() == null ? "compared.madeUp" : "compared",
                    Numbers.showFixed(100 * outcome.load.difference(), 1),
                    Numbers.showFixed(100 * outcome.setpoint.difference(), 1))),
            Ui.paragraph(TEXT.get("rewire", String.join("; ", conversion.rewiring()))),
            Ui.label(
                TEXT.get(conversion.losses().isEmpty() ? "noLosses" : "losses"), "card-title"));
    conversion
        .losses()
        .forEach(loss -> notes.getChildren().add(Ui.note(Finding.Severity.WARNING, loss)));
  }

  private Chart chart(String key, SideBySide run, Conversion conversion) {
    return new Chart(
        TEXT.get(key),
        Texts.of("report").get("time", "s"),
        "Δ [" + Unit.PROCESS.symbol(loop.unit()) + "]",
        false,
        List.of(
            new Chart.Line(loop.type().name(), Chart.Look.PRESENT, run.seconds(), run.before()),
            new Chart.Line(
                conversion.result().type().name(),
                Chart.Look.PROPOSED,
                run.seconds(),
                run.after())));
  }
}
