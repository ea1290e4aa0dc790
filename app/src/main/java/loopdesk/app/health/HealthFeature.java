package loopdesk.app.health;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import loopdesk.app.session.Connection;
import loopdesk.app.session.Feature;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Action;
import loopdesk.app.ui.Entries;
import loopdesk.app.ui.FileKind;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.health.Examination;
import loopdesk.core.survey.Choices;
import loopdesk.core.survey.Survey;
import loopdesk.core.survey.SurveyTaps;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.Recorder;
import org.kordamp.ikonli.feather.Feather;

/** The ways into a survey: a CPU's loops as they run, or files. */
@Internal
public final class HealthFeature implements Feature {
  private static final Texts TEXT = Texts.of("survey");

  private final Workspace workspace;
  private final Runnable showOverview;

  public HealthFeature(Workspace workspace, Runnable showOverview) {
    this.workspace = workspace;
    this.showOverview = showOverview;
  }

  @Override
  public List<Action> actions() {
    return List.of(
        new Action("survey", Action.Menu.CPU, TEXT.get("survey"), Feather.HEART, this::survey),
        new Action(
                "diagnoseFiles",
                Action.Menu.TUNING,
                TEXT.get("files"),
                Feather.HEART,
                this::diagnoseFiles)
            .onStartPage(TEXT.get("files.start")));
  }

  @Override
  public void plantOpened(List<Path> missing) {
    Surveys.of(workspace).restore(missing);
  }

  static FileKind records() {
    return FileKind.of(
        TEXT.get("files.kind"), Archive.EXTENSION, "csv", "txt", "tsv", "dat", "log");
  }

  void diagnoseFiles() {
    List<Path> files = workspace.dialogs().files().openAll(TEXT.title("files"), records());
    if (!files.isEmpty()) {
      workspace
          .jobs()
          .run(
              TEXT.title("files"),
              progress -> Survey.read(files, Choices.NONE, progress),
              survey -> {
                Surveys.of(workspace).showFiles(UserFiles.baseName(files.get(0)), survey);
                showOverview.run();
              });
    }
  }

  void survey() {
    List<Connection> cpus =
        workspace.connections().stream().filter(cpu -> !controllers(cpu).isEmpty()).toList();
    if (cpus.isEmpty() || Surveys.of(workspace).running.get() != null) {
      if (cpus.isEmpty()) {
        workspace.dialogs().inform(TEXT.title("survey"), "health#surveys", TEXT.get("survey.none"));
      } else {
        showOverview.run();
      }
      return;
    }
    GridPane form = Ui.form();
    ComboBox<Connection> cpu = Ui.choice("surveyCpu", cpus, one -> one.plc().name());
    workspace
        .loop()
        .flatMap(LoopSession::connected)
        .filter(cpus::contains)
        .ifPresent(cpu::setValue);
    Ui.addField(form, "CPU", cpu);
    TextField duration = Ui.addText(form, "surveyDuration", TEXT.get("survey.duration"), "1h");
    TextField period = Ui.addText(form, "surveyPeriod", TEXT.get("survey.period"), "1s");
    Label what = Ui.paragraph("");
    what.setPrefWidth(440);
    what.textProperty()
        .bind(
            cpu.valueProperty()
                .map(one -> TEXT.get("survey.what", controllers(one).size(), one.plc().name())));
    workspace
        .dialogs()
        .form(
            TEXT.title("survey"),
            "health#surveys",
            new VBox(12, what, form),
            TEXT.get("survey.start"),
            () ->
                start(
                    cpu.getValue(),
                    Entries.of(duration, Entries::duration),
                    Entries.of(period, Entries::duration)));
  }

  private static List<LoopSession> controllers(Connection cpu) {
    return cpu.loops().stream().filter(loop -> SurveyTaps.suits(loop.type())).toList();
  }

  private void start(Connection cpu, Duration duration, Duration period) {
    Recorder.check(List.of(), period, null);
    if (duration.dividedBy(period) < Examination.FEWEST_SAMPLES) {
      throw new InputException(TEXT.get("survey.short", Examination.FEWEST_SAMPLES));
    }
    String name =
        "survey-"
            + LocalDateTime.now(ZoneId.systemDefault())
                .format(DateTimeFormatter.ofPattern("uuuu-MM-dd-HHmm", Locale.ROOT));
    workspace
        .dialogs()
        .files()
        .save(
            TEXT.title("survey"),
            name + "." + Archive.EXTENSION,
            FileKind.of(TEXT.get("files.kind"), Archive.EXTENSION))
        .ifPresent(
            file -> {
              Surveys.of(workspace)
                  .start(cpu, controllers(cpu), new SurveyRun.Plan(file, duration, period));
              showOverview.run();
            });
  }
}
