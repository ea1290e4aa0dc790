package loopdesk.app.health;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.TabPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import loopdesk.app.chart.Plot;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.tuning.TuningFeature;
import loopdesk.app.ui.FiguresView;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.health.Diagnosis;
import loopdesk.core.health.Exhibits;
import loopdesk.core.health.LoopHealth;
import loopdesk.core.health.Oscillation;
import loopdesk.core.survey.Development;
import loopdesk.core.survey.Displays;
import loopdesk.core.survey.Excerpts;
import loopdesk.core.survey.Link;
import loopdesk.core.survey.SharedCycle;
import loopdesk.core.survey.Survey;
import org.kordamp.ikonli.feather.Feather;

/** One loop's findings, beside the evidence for them. */
final class HealthView extends BorderPane {
  private static final Texts TEXT = Texts.of("survey");
  private static final int MOST_SUSPECTS = 5;

  private final Workspace workspace;
  private final Surveys surveys;
  private final VBox words = new VBox(6);
  private final FiguresView figures = new FiguresView("healthFigures");
  private final List<Plot> plots = Stream.generate(Plot::new).limit(4).toList();

  HealthView(Workspace workspace, Surveys surveys) {
    this.workspace = workspace;
    this.surveys = surveys;
    words.setId("healthFindings");
    figures.setMaxWidth(USE_PREF_SIZE);
    setLeft(Ui.sideColumn(words));
    TabPane tabs =
        new TabPane(
            Ui.tab("healthTrend", TEXT.get("tab.whole"), plots.get(0)),
            Ui.tab("healthDetail", TEXT.get("tab.detail"), plots.get(1)),
            Ui.tab("healthPhase", TEXT.get("tab.phase"), plots.get(2)),
            Ui.tab("healthSpectrum", TEXT.get("tab.spectrum"), plots.get(3)),
            Ui.tab("healthMeasures", TEXT.get("tab.figures"), Ui.scrolling(figures)));
    setCenter(Ui.styled(tabs, Styles.DENSE));
    setMargin(tabs, new Insets(0, 0, 0, 12));
    setPadding(new Insets(6, 0, 0, 0));
  }

  void show(LoopHealth loop) {
    Survey survey = surveys.survey.get();
    List<Node> parts =
        new ArrayList<>(
            List.of(Ui.paragraph(loop.name() + ": " + loop.verdict(), Styles.TEXT_BOLD)));
    Oscillation cycle = loop.oscillation();
    if (cycle != null) {
      parts.add(
          Ui.paragraph(
              TEXT.get(
                  "cycle", Numbers.showSeconds(cycle.period()), Numbers.show(cycle.size(), 2))));
    }
    for (Diagnosis one : loop.diagnoses()) {
      parts.add(
          Ui.note(
              one.cause().isFault() ? Finding.Severity.WARNING : Finding.Severity.INFO,
              one.message() + " " + one.cause().advice()));
      parts.add(Ui.paragraph(TEXT.get("settle", one.cause().test()), Styles.TEXT_MUTED));
    }
    Optional.ofNullable(surveys.earlier.get())
        .ifPresent(then -> parts.add(Ui.paragraph(Development.of(loop, then).describe())));
    for (Link link : survey.cascades()) {
      if (link.master().equals(loop.name()) || link.slave().equals(loop.name())) {
        parts.add(Ui.paragraph(link.describe()));
        parts.add(
            Ui.button(
                "tunePair",
                TEXT.get("pair"),
                Feather.LINK,
                () -> CascadePage.show(workspace, surveys, link)));
      }
    }
    for (LoopHealth.Period period : loop.stretches()) {
      parts.add(
          Ui.button(
              "tuneStretch",
              TEXT.get("tune", Displays.show(loop, period)),
              Feather.TARGET,
              () -> tune(survey, loop, period)));
    }
    survey.shared().stream()
        .filter(shared -> shared.includes(loop.name()))
        .forEach(shared -> suspects(shared, parts));
    words.getChildren().setAll(parts);
    figures.show(Displays.figures(loop));
    Exhibits exhibits = loop.exhibits();
    plots.get(0).show(Displays.whole(loop));
    plots.get(1).show(exhibits == null ? List.of() : Displays.detail(loop, exhibits));
    plots.get(2).show(exhibits == null ? List.of() : List.of(Displays.phase(exhibits)));
    plots.get(3).show(exhibits == null ? List.of() : List.of(Displays.spectrum(exhibits)));
  }

  private static void suspects(SharedCycle shared, List<Node> parts) {
    parts.add(Ui.paragraph(shared.describe(), Styles.TEXT_BOLD));
    for (int i = 0; i < Math.min(MOST_SUSPECTS, shared.suspects().size()); i++) {
      SharedCycle.Suspect one = shared.suspects().get(i);
      parts.add(Ui.paragraph((i + 1) + ". " + one.name() + ": " + String.join(" ", one.reasons())));
    }
  }

  private void tune(Survey survey, LoopHealth loop, LoopHealth.Period period) {
    LoopSession session = surveys.session(loop.name()).orElse(null);
    workspace
        .jobs()
        .run(
            loop.name(),
            progress -> Excerpts.trace(survey.samples(loop.name()), period),
            trace ->
                workspace
                    .feature(TuningFeature.class)
                    .fromSignals(loop.name(), session, trace, Excerpts.OUTPUT, Excerpts.VALUE));
  }
}
