package loopdesk.app.simulator;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.session.Connection;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Simulations;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.ScenarioFile;
import org.kordamp.ikonli.feather.Feather;

/** The running scenario as the text of its file, to change, run again and save. */
final class ScenarioTab extends HBox {
  private static final Texts TEXT = Texts.of("simulator");

  private final LoopSession loop;
  private final TextArea source = Ui.styled(new TextArea(), "source");
  private final Label problem = Ui.note(Finding.Severity.ERROR, "");
  private String untouched = "";

  ScenarioTab(LoopSession loop) {
    super(10);
    this.loop = loop;
    Connection connection = loop.connected().orElseThrow();
    source.setId("scenarioText");
    source.setAccessibleText(TEXT.get("tab.scenario"));
    problem.setId("scenarioProblem");
    Button run =
        Ui.styled(
            Ui.button(
                "runScenario", TEXT.get("run"), Feather.PLAY, () -> parsed().ifPresent(this::run)),
            Styles.ACCENT);
    Button save =
        Ui.button(
            "saveScenarioText",
            TEXT.get("save"),
            Feather.SAVE,
            () ->
                parsed().ifPresent(scenario -> SimulatorFeature.save(loop.workspace(), scenario)));
    VBox side =
        new VBox(
            10,
            Ui.paragraph(loop.simulator().orElseThrow().scenario().description()),
            Ui.paragraph(TEXT.get("hint"), Styles.TEXT_MUTED),
            new FlowPane(8, 8, run, save),
            Ui.shownWhen(problem, problem.textProperty().isNotEmpty()));
    side.setMinSize(380, 0);
    side.setPrefWidth(380);
    setHgrow(source, Priority.ALWAYS);
    setPadding(new Insets(8));
    getChildren().addAll(side, source);
    HelpTopic.set(this, "file-formats#scenario-files");
    Refresher.whileShown(
        this,
        loop.lifetime()::onClose,
        () -> {
          if (source.getText().equals(untouched) && loop.connected().isPresent()) {
            untouched = ScenarioFile.text(Simulations.edited(connection));
            source.setText(untouched);
          }
        },
        loop.loop());
  }

  private Optional<Scenario> parsed() {
    try {
      problem.setText("");
      return Optional.of(ScenarioFile.parse(source.getText(), TEXT.get("tab.scenario")));
    } catch (InputException e) {
      problem.setText(e.getMessage());
      return Optional.empty();
    }
  }

  private void run(Scenario scenario) {
    if (loop.workspace().close(loop)) {
      loop.workspace().simulate(scenario);
    }
  }
}
