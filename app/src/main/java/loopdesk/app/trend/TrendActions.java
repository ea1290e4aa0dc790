package loopdesk.app.trend;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import loopdesk.app.ui.Action;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.trend.Archive;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** What the user can do to a trend, for the Recorder menu and for each trend's tool bar. */
final class TrendActions {
  private static final Texts TEXT = Texts.of("recorder");

  private final ObservableValue<@Nullable TrendPane> current;

  private TrendActions(ObservableValue<@Nullable TrendPane> current) {
    this.current = current;
  }

  static List<Action> of(ObservableValue<@Nullable TrendPane> current, Consumer<Trend> tune) {
    TrendActions on = new TrendActions(current);
    return List.of(
        on.live("startOrStop", Feather.CIRCLE, TrendActions::startOrStop).shortcut("Shortcut+R"),
        on.action("curves", Feather.SLIDERS, pane -> CurvesDialog.show(pane.trend, pane.live))
            .enabledWhen(current.map(pane -> true).orElse(false)),
        on.live("acquisition", Feather.SETTINGS, AcquisitionDialog::show),
        on.live("newArchive", Feather.FILE_PLUS, TrendFiles::newArchive).afterSeparator(),
        on.action("saveArchive", Feather.SAVE, TrendFiles::save),
        on.live("closeArchive", Feather.X, live -> live.recordInto(null))
            .enabledWhen(
                current
                    .<@Nullable LiveTrend>map(pane -> pane.live)
                    .flatMap(live -> live.named.isNotNull().and(live.taps.isNotNull()))
                    .orElse(false)),
        on.action("exportCsv", Feather.FILE_TEXT, TrendFiles::exportCsv),
        on.action("exportPng", Feather.IMAGE, TrendFiles::exportPng),
        on.action("showAll", Feather.MAXIMIZE_2, pane -> pane.trend.showAll()).afterSeparator(),
        on.action("cursors", Feather.COLUMNS, pane -> pane.trend.toggleCursors())
            .shortcut("Shortcut+U"),
        on.action("statistics", Feather.BAR_CHART_2, pane -> StatisticsDialog.show(pane.trend)),
        on.action("inForce", Feather.LIST, pane -> ParametersDialog.show(pane.trend)),
        on.action("note", Feather.MESSAGE_SQUARE, pane -> note(pane.trend)).shortcut("Shortcut+M"),
        on.action(
            "overlaid",
            Feather.LAYERS,
            pane ->
                pane.trend.settings.set(
                    pane.trend.settings.get().withOverlaid(!pane.trend.settings.get().overlaid()))),
        on.action(
            "timeOfDay",
            Feather.CLOCK,
            pane -> pane.trend.timeOfDay.set(!pane.trend.timeOfDay.get())),
        on.action("overlay", Feather.COPY, pane -> TrendFiles.overlay(pane.trend)),
        on.action("removeOverlay", Feather.X_SQUARE, pane -> pane.trend.setOverlay(null))
            .enabledWhen(current.flatMap(pane -> pane.trend.overlay.isNotNull()).orElse(false)),
        on.action("tuneRange", Feather.TARGET, pane -> tune.accept(pane.trend)).afterSeparator());
  }

  private Action action(String id, Feather icon, Consumer<TrendPane> work) {
    return new Action(
            id,
            Action.Menu.RECORDER,
            TEXT.get(id),
            icon,
            () -> Optional.ofNullable(current.getValue()).ifPresent(work))
        .enabledWhen(current.flatMap(pane -> pane.trend.frame.isNotNull()).orElse(false));
  }

  private Action live(String id, Feather icon, Consumer<LiveTrend> work) {
    return action(id, icon, pane -> Optional.ofNullable(pane.live).ifPresent(work))
        .enabledWhen(
            current
                .<@Nullable LiveTrend>map(pane -> pane.live)
                .flatMap(live -> live.taps.isNotNull())
                .orElse(false));
  }

  /** An archive that has failed takes no more, so the recording starts again in an unnamed one. */
  private static void startOrStop(LiveTrend live) {
    if (live.status.get().failure().isEmpty()) {
      live.setRunning(!live.status.get().running());
    } else {
      live.recordInto(null);
    }
  }

  private static void note(Trend trend) {
    Archive archive = trend.archive().orElseThrow();
    long time = trend.pointOfInterest();
    GridPane form = Ui.form();
    TextField text = Ui.addText(form, "noteText", TimeLabels.of(trend).full(time), "");
    text.setPrefColumnCount(28);
    Platform.runLater(text::requestFocus);
    if (trend
            .workspace
            .dialogs()
            .form(TEXT.get("note.title"), "recorder", form, TEXT.get("note.ok"), () -> {})
        && !text.getText().isBlank()) {
      String words = text.getText().strip();
      trend.workspace.jobs().runAndWait(TEXT.get("note.title"), () -> archive.addNote(time, words));
    }
  }
}
