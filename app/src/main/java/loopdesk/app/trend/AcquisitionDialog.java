package loopdesk.app.trend;

import atlantafx.base.theme.Styles;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import loopdesk.app.ui.Entries;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.TimeLiterals;
import loopdesk.core.trend.RecorderSettings;
import loopdesk.core.trend.Rollover;
import loopdesk.core.trend.Trigger;

/** The cycle, the length of the time axis, the trigger, and when archives roll over. */
final class AcquisitionDialog {
  private static final Texts TEXT = Texts.of("recorder");

  private AcquisitionDialog() {}

  static void show(LiveTrend live) {
    Trend trend = live.trend();
    RecorderSettings settings = trend.settings.get();
    Trigger trigger = live.acquisition.trigger();
    Rollover rollover = live.acquisition.rollover();
    GridPane form = Ui.form();
    BiFunction<String, String, TextField> field =
        (key, text) -> Ui.addText(form, key, TEXT.get("acquisition." + key), text);
    TextField period = field.apply("period", TimeLiterals.format(settings.periodMillis()));
    TextField window = field.apply("window", TimeLiterals.format(settings.windowMillis()));
    TextField condition = field.apply("trigger", live.acquisition.triggerText());
    TextField pre =
        field.apply("pre", trigger == null ? "10s" : TimeLiterals.format(trigger.pre().toMillis()));
    TextField post =
        field.apply(
            "post", trigger == null ? "1m" : TimeLiterals.format(trigger.post().toMillis()));
    TextField size =
        field.apply("rollSize", rollover.bytes() == 0 ? "" : Numbers.show(rollover.bytes() / 1e6));
    TextField time =
        field.apply(
            "rollTime",
            rollover.time().isZero() ? "" : TimeLiterals.format(rollover.time().toMillis()));
    condition.setPromptText("PV>80,  PV rises 80,  I4.2,  MW10 bit 3");
    condition.setPrefColumnCount(22);
    Stream.of(pre, post)
        .forEach(each -> each.disableProperty().bind(condition.textProperty().isEmpty()));
    Stream.of(size, time).forEach(each -> each.setPromptText(TEXT.get("acquisition.never")));
    Label hint = Ui.paragraph(TEXT.get("acquisition.hint"), Styles.TEXT_MUTED);
    hint.setPrefWidth(480);
    trend
        .workspace
        .dialogs()
        .form(
            TEXT.title("acquisition"),
            "recorder#triggers-and-long-recordings",
            new VBox(12, form, hint),
            TEXT.get("apply"),
            () -> {
              long length = Entries.of(window, Entries::duration).toMillis();
              live.configure(
                  settings.withTimes(Entries.of(period, Entries::duration).toMillis(), length),
                  new LiveTrend.Acquisition(
                      condition.getText().strip(),
                      condition.getText().isBlank()
                          ? null
                          : Trigger.parse(
                              condition.getText(),
                              Entries.of(pre, Entries::duration),
                              Entries.of(post, Entries::duration)),
                      new Rollover(
                          size.getText().isBlank()
                              ? 0
                              : Math.max(0, Math.round(1e6 * Entries.of(size, Numbers::parse))),
                          Entries.of(time, Entries::duration))));
              trend.setWindow(length);
            });
  }
}
