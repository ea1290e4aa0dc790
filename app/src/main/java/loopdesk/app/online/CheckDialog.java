package loopdesk.app.online;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.Map;
import javafx.geometry.VPos;
import javafx.scene.control.Label;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.FileKind;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.link.CheckReport;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Shows what a connection check found, and hands out its report and its trace. */
final class CheckDialog {
  private static final Texts TEXT = Texts.of("link");
  private static final double MESSAGE_WIDTH = 600;

  private CheckDialog() {}

  static void show(Workspace workspace, CheckReport report) {
    GridPane steps = new GridPane();
    steps.setId("checkSteps");
    steps.setHgap(16);
    steps.setVgap(6);
    for (CheckReport.Step step : report.steps()) {
      Label topic = Ui.label(step.topic().label(), Styles.TEXT_BOLD);
      Label result = result(step.result());
      Label message = Ui.paragraph(step.message());
      message.setPrefWidth(MESSAGE_WIDTH);
      topic.setMinWidth(Region.USE_PREF_SIZE);
      result.setMinWidth(Region.USE_PREF_SIZE);
      steps.addRow(steps.getRowCount(), topic, result, message);
    }
    steps.getChildren().forEach(cell -> GridPane.setValignment(cell, VPos.TOP));
    Label holds = Ui.paragraph(TEXT.get("check.holds"), Styles.TEXT_MUTED);
    holds.setPrefWidth(MESSAGE_WIDTH);
    holds.setMaxWidth(Double.MAX_VALUE);
    VBox content =
        new VBox(
            12,
            Ui.label(report.heading()),
            steps,
            Ui.row(
                Ui.button("copyReport", TEXT.get("check.copy"), Feather.COPY, () -> copy(report)),
                Ui.button(
                    "saveTrace",
                    TEXT.get("check.save"),
                    Feather.SAVE,
                    () -> save(workspace, report))),
            holds);
    workspace
        .dialogs()
        .create(TEXT.get("check.title"), "online#checking-a-connection", content, Dialogs.close())
        .show();
  }

  private static Label result(CheckReport.Result result) {
    return switch (result) {
      case OK -> new Label(result.label(), new FontIcon(Feather.CHECK));
      case UNKNOWN -> new Label(result.label(), new FontIcon(Feather.HELP_CIRCLE));
      case LIMITED -> Ui.note(Finding.Severity.WARNING, result.label());
      case FAILED -> Ui.note(Finding.Severity.ERROR, result.label());
    };
  }

  private static void copy(CheckReport report) {
    Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, report.text()));
  }

  private static void save(Workspace workspace, CheckReport report) {
    workspace
        .dialogs()
        .files()
        .save(
            TEXT.title("check.save"),
            report.endpoint().host() + "." + CheckReport.TRACE_EXTENSION,
            FileKind.of(TEXT.get("check.kind"), CheckReport.TRACE_EXTENSION))
        .ifPresent(file -> write(workspace, report, file));
  }

  private static void write(Workspace workspace, CheckReport report, Path file) {
    workspace
        .jobs()
        .run(
            TEXT.title("check.save"),
            progress -> {
              report.saveTrace(file);
              return TEXT.get("check.saved", file);
            },
            workspace::say);
  }
}
