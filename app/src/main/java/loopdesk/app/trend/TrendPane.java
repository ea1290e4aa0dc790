package loopdesk.app.trend;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javafx.beans.property.SimpleObjectProperty;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import loopdesk.app.ui.Action;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.trend.Recorder;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** A trend under its tool bar, with its recording if it is live. */
final class TrendPane extends BorderPane {
  private static final Texts TEXT = Texts.of("recorder");
  private static final double STATE_WIDTH = 170;
  private static final List<Long> WINDOWS =
      LongStream.of(10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 28_800, 86_400)
          .map(seconds -> seconds * 1000)
          .boxed()
          .toList();

  final Trend trend;
  final @Nullable LiveTrend live;
  final TrendView view;

  TrendPane(Trend trend, @Nullable LiveTrend live, Consumer<Trend> tune) {
    this.trend = trend;
    this.live = live;
    view = new TrendView(trend);
    Map<String, Action> actions =
        TrendActions.of(new SimpleObjectProperty<>(this), tune).stream()
            .collect(Collectors.toMap(Action::id, action -> action));
    Function<String, Button> icon =
        id ->
            Ui.styled(
                Objects.requireNonNull(actions.get(id)).button(""),
                Styles.FLAT,
                Styles.BUTTON_ICON);
    Function<String, Button> captioned =
        id ->
            Ui.styled(
                Objects.requireNonNull(actions.get(id)).button(TEXT.get(id + ".short")),
                Styles.FLAT);
    HBox bar = Ui.styled(Ui.row(), "trend-bar");
    if (live != null) {
      addRecording(bar, live, captioned.apply("startOrStop"));
      bar.getChildren()
          .add(
              Ui.shownWhen(
                  Ui.styled(
                      Ui.button(
                          "follow",
                          TEXT.get("follow"),
                          Feather.CHEVRONS_RIGHT,
                          () -> trend.following.set(true)),
                      Styles.ACCENT),
                  trend.following.not()));
    } else {
      Label file = Ui.label("", Styles.TEXT_MUTED);
      file.textProperty()
          .bind(
              trend.frame.map(
                  frame ->
                      TEXT.get(
                          "archive.facts",
                          trend.name(),
                          Numbers.showSeconds((frame.extent().to() - frame.extent().from()) / 1e6),
                          frame.tracks().size())));
      bar.getChildren().addAll(file, Ui.spacer());
    }
    bar.getChildren().add(window());
    Stream.of("showAll", "cursors", "statistics", "note").map(icon).forEach(bar.getChildren()::add);
    bar.getChildren()
        .add(Ui.shownWhen(captioned.apply("removeOverlay"), trend.overlay.isNotNull()));
    Stream.of("curves", "tuneRange", "saveArchive").map(captioned).forEach(bar.getChildren()::add);
    Ui.onChange(() -> fit(bar), widthProperty(), trend.following, trend.overlay);
    setTop(bar);
    setCenter(view);
    HelpTopic.set(this, "recorder");
  }

  /** In a narrow bar, buttons give up their captions, the last one first. */
  private void fit(HBox bar) {
    List<Button> buttons =
        bar.getChildren().stream()
            .filter(Button.class::isInstance)
            .map(Button.class::cast)
            .filter(button -> !button.getText().isEmpty())
            .toList();
    buttons.forEach(button -> button.setContentDisplay(ContentDisplay.LEFT));
    for (int i = buttons.size() - 1; i >= 0 && bar.prefWidth(-1) > getWidth(); i--) {
      buttons.get(i).setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
    }
  }

  private static void addRecording(HBox bar, LiveTrend live, Button start) {
    Hyperlink state = Ui.styled(new Hyperlink(), "recording-state");
    state.setId("recordingState");
    state.setMnemonicParsing(false);
    state.setPrefWidth(STATE_WIDTH);
    state.setMaxWidth(Double.MAX_VALUE);
    HBox.setHgrow(state, Priority.ALWAYS);
    state.setTooltip(Ui.tooltip(""));
    state.getTooltip().textProperty().bind(state.textProperty());
    state.setOnAction(event -> AcquisitionDialog.show(live));
    Runnable refresh =
        () -> {
          Recorder.Status status = live.status.get();
          start.setText(TEXT.get(status.running() ? "stop" : "startOrStop.short"));
          ((FontIcon) start.getGraphic())
              .setIconCode(status.running() ? Feather.SQUARE : Feather.CIRCLE);
          state.setText(describe(live, status));
          state.pseudoClassStateChanged(
              PseudoClass.getPseudoClass("troubled"),
              !(status.failure() + status.problem()).isEmpty());
        };
    Ui.onChange(refresh, live.status, live.named, live.trend().archive);
    Ui.onChange(
        () -> {
          String failure = live.status.get().failure();
          if (!failure.isEmpty()) {
            live.trend().workspace.dialogs().error(TEXT.get("failed"), new JobException(failure));
          }
        },
        live.status.map(Recorder.Status::failure));
    refresh.run();
    bar.getChildren().addAll(start, state);
  }

  private static String describe(LiveTrend live, Recorder.Status status) {
    if (!status.failure().isEmpty() || !status.problem().isEmpty()) {
      return status.failure() + status.problem();
    }
    String state =
        !status.running()
            ? TEXT.get("stopped")
            : status.waiting()
                ? TEXT.get("waiting")
                : TEXT.get(
                    "running",
                    Double.isNaN(status.cycle())
                        ? "…"
                        : Numbers.showSeconds(Math.round(status.cycle() * 1000) / 1000.0),
                    status.missed());
    return state
        + live.trend()
            .archive()
            .filter(archive -> live.named.get() != null)
            .map(
                archive ->
                    "  ·  "
                        + archive.file().getFileName()
                        + ", "
                        + Numbers.show(status.bytes() / 1e6, 2)
                        + " MB")
            .orElse("");
  }

  private Node window() {
    MenuButton window = Ui.describe(Ui.styled(new MenuButton(), Styles.FLAT), TEXT.get("window"));
    window.setId("timeAxis");
    window.setGraphic(new FontIcon(Feather.CLOCK));
    window.setMinWidth(USE_PREF_SIZE);
    window
        .textProperty()
        .bind(trend.frame.map(frame -> Numbers.showSeconds(frame.request().span() / 1e6)));
    for (long millis : WINDOWS) {
      MenuItem item = new MenuItem(Numbers.showSeconds(millis / 1000.0));
      item.setOnAction(event -> trend.setWindow(millis));
      window.getItems().add(item);
    }
    return window;
  }
}
