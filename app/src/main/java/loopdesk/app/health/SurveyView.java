package loopdesk.app.health;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.collections.ListChangeListener;
import javafx.geometry.Orientation;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TableView;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.FilteredTable;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.survey.Development;
import loopdesk.core.survey.SharedCycle;
import loopdesk.core.survey.Survey;
import org.kordamp.ikonli.feather.Feather;

/**
 * The overview's table, with the survey's buttons above it and the selected loop's health below.
 */
@Internal
public final class SurveyView extends VBox {
  private static final Texts TEXT = Texts.of("survey");

  private final Surveys surveys;
  private final TableView<Surveys.Row> table;
  private final HealthView detail;
  private final SplitPane split;
  private final Label summary = Ui.paragraph("");
  private String chosen = "";

  public SurveyView(Workspace workspace, FilteredTable<Surveys.Row> list) {
    super(8);
    surveys = Surveys.of(workspace);
    table = list.table();
    detail = new HealthView(workspace, surveys);
    split = new SplitPane(list);
    split.setOrientation(Orientation.VERTICAL);
    HealthFeature feature = workspace.feature(HealthFeature.class);
    Button stop =
        Ui.button(
            "stopSurvey",
            TEXT.get("survey.stop"),
            Feather.SQUARE,
            () -> Optional.ofNullable(surveys.running.get()).ifPresent(SurveyRun::stop));
    list.addTools(
        Ui.shownWhen(
            Ui.button("startSurvey", TEXT.get("survey"), Feather.HEART, feature::survey),
            surveys.running.isNull()),
        Ui.shownWhen(stop, surveys.running.isNotNull()),
        Ui.shownWhen(
            Ui.button("surveyFiles", TEXT.get("files"), Feather.FOLDER, feature::diagnoseFiles),
            surveys.running.isNull()),
        Ui.shownWhen(
            Ui.button("compareSurvey", TEXT.get("compare"), Feather.CLOCK, surveys::compare),
            surveys.hasResult()),
        Ui.shownWhen(
            Ui.button("saveSurvey", TEXT.get("report"), Feather.PRINTER, surveys::saveReport),
            surveys.hasResult()));
    summary.setId("surveySummary");
    setVgrow(split, Priority.ALWAYS);
    setVgrow(this, Priority.ALWAYS);
    getChildren().addAll(summary, split);
    Ui.onChange(this::summarise, surveys.survey, surveys.earlier, surveys.progress);
    Ui.onChange(this::showSelected, table.getSelectionModel().selectedItemProperty());
    surveys
        .rows()
        .addListener((ListChangeListener<Surveys.Row>) change -> Platform.runLater(this::reselect));
    summarise();
    reselect();
  }

  private void summarise() {
    Survey survey = surveys.survey.get();
    Survey earlier = surveys.earlier.get();
    List<String> parts = new ArrayList<>(List.of(surveys.progress.get()));
    if (!survey.loops().isEmpty()) {
      parts.add(survey.summary());
      survey.shared().stream().limit(2).map(SharedCycle::describe).forEach(parts::add);
    }
    List<String> missing = earlier == null ? List.of() : Development.missing(survey, earlier);
    if (!missing.isEmpty()) {
      parts.add(
          TEXT.get(
              "missing",
              String.join(", ", missing.subList(0, Math.min(5, missing.size())))
                  + (missing.size() > 5 ? ", …" : "")));
    }
    String text = String.join(" ", parts).strip();
    summary.setText(text.isEmpty() ? TEXT.get("survey.hint") : text);
  }

  /** New results replace the rows; the user stays with the loop that they were looking at. */
  private void reselect() {
    List<Surveys.Row> surveyed =
        table.getItems().stream().filter(row -> row.health().isPresent()).toList();
    surveyed.stream()
        .filter(row -> row.health().orElseThrow().name().equals(chosen))
        .findFirst()
        .or(() -> surveyed.stream().findFirst())
        .ifPresent(table.getSelectionModel()::select);
    showSelected();
  }

  private void showSelected() {
    Optional.ofNullable(table.getSelectionModel().getSelectedItem())
        .ifPresent(
            row ->
                row.health()
                    .ifPresentOrElse(
                        loop -> {
                          chosen = table.isFocused() ? loop.name() : chosen;
                          detail.show(loop);
                          if (!split.getItems().contains(detail)) {
                            split.getItems().add(detail);
                            split.setDividerPositions(0.47);
                          }
                        },
                        () -> split.getItems().remove(detail)));
  }
}
