package loopdesk.app.tuning;

import atlantafx.base.theme.Styles;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollBar;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Ui;
import loopdesk.app.ui.ValueField;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.table.Trace;
import org.kordamp.ikonli.feather.Feather;

/** The picture that tuning starts with, on which the signals and the range are picked. */
final class SignalsView extends VBox {
  private static final Texts TEXT = Texts.of("tune");
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  private final SignalChoice choice;
  private final SignalPlot plot;
  private final ValueField from;
  private final ValueField to;
  private final Label span = Ui.label("", Styles.TEXT_MUTED);

  SignalsView(SignalChoice choice, Workspace workspace) {
    super(6);
    this.choice = choice;
    plot = new SignalPlot(choice, workspace);
    SignalGestures.install(plot, choice);
    plot.setAccessibleHelp(TEXT.get("plot.keys"));
    from =
        field(
            "from", Double.NEGATIVE_INFINITY, time -> new Interval(time, choice.range.get().to()));
    to =
        field(
            "to", Double.POSITIVE_INFINITY, time -> new Interval(choice.range.get().from(), time));
    Button all =
        Ui.button("useAll", TEXT.get("range.all"), null, () -> choice.range.set(Interval.ALL));
    Button closer =
        Ui.iconButton("zoomToRange", TEXT.get("range.zoom"), Feather.ZOOM_IN, choice::zoomToRange);
    all.disableProperty().bind(choice.range.isEqualTo(Interval.ALL));
    closer.disableProperty().bind(all.disableProperty());
    Label caption = new Label(TEXT.get("fit.range"));
    Stream.of(caption, from, to).forEach(part -> part.setMinWidth(USE_PREF_SIZE));
    HBox.setHgrow(plot, Priority.ALWAYS);
    HBox lanes = new HBox(new LaneHeads(choice, plot), plot, scrollBar());
    setVgrow(lanes, Priority.ALWAYS);
    getChildren()
        .addAll(
            Ui.row(
                search(),
                caption,
                from,
                new Label("–"),
                to,
                all,
                span,
                Ui.spacer(),
                closer,
                Ui.iconButton(
                    "zoomOut",
                    TEXT.get("range.whole"),
                    Feather.MAXIMIZE,
                    () -> choice.view.set(choice.whole()))),
            lanes);
    HelpTopic.set(this, "tuning#pick-the-signals-and-the-range");
    Ui.onChange(this::showRange, choice.marked, choice.trace);
    Ui.onChange(this::describe, choice.current, choice.listed, choice.picks);
  }

  /** How to work the plot: with the keys while it has the focus, else with the mouse. */
  ObservableValue<String> hint() {
    return plot.focusedProperty().map(keys -> TEXT.get(keys ? "plot.keys" : "plot.mouse"));
  }

  private TextField search() {
    TextField search = new TextField();
    search.setId("findSignal");
    search.setPromptText(TEXT.get("plot.find"));
    search.setAccessibleText(TEXT.get("plot.find"));
    search.setPrefWidth(242);
    search.setOnAction(event -> plot.requestFocus());
    Ui.onChange(() -> choice.search(search.getText()), search.textProperty());
    Ui.onChange(search::clear, choice.trace);
    return search;
  }

  private ScrollBar scrollBar() {
    ScrollBar bar = new ScrollBar();
    bar.setOrientation(Orientation.VERTICAL);
    bar.setVisible(false);
    Ui.onChange(
        () -> {
          int count = choice.listed.get().size();
          int hidden = Math.max(0, count - choice.room.get());
          bar.setVisible(hidden > 0);
          bar.setMax(hidden);
          bar.setVisibleAmount((double) hidden * choice.room.get() / Math.max(1, count));
          bar.setBlockIncrement(choice.room.get());
          if (Math.round(bar.getValue()) != choice.top.get()) {
            bar.setValue(choice.top.get());
          }
        },
        choice.listed,
        choice.room,
        choice.top);
    Ui.onChange(() -> choice.scrollTo((int) Math.round(bar.getValue())), bar.valueProperty());
    return bar;
  }

  private ValueField field(String key, double blank, DoubleFunction<Interval> range) {
    ValueField field = new ValueField(text -> enter(text, blank, range), true);
    field.setId(key);
    field.setPrefColumnCount(6);
    field.setAccessibleText(TEXT.get("fit." + key));
    field.setPromptText(TEXT.get("fit." + key + ".hint"));
    Ui.onChange(
        () -> {
          if (field.refusal().get().isEmpty()) {
            showSpan();
          } else {
            span.setText(field.refusal().get());
          }
        },
        field.refusal());
    return field;
  }

  private Optional<String> enter(String text, double blank, DoubleFunction<Interval> range) {
    try {
      Interval next = range.apply(text.isBlank() ? blank : Numbers.parse(text));
      Interval whole = choice.whole();
      if (!(next.cutTo(whole).length() > 0)) {
        return Optional.of(
            TEXT.get("range.empty", Numbers.show(whole.from(), 10), Numbers.show(whole.to(), 10)));
      }
      choice.range.set(next);
      showRange();
      return Optional.empty();
    } catch (InputException refused) {
      return Optional.of(String.valueOf(refused.getMessage()));
    }
  }

  private void showRange() {
    Interval marked = choice.marked.get();
    DoubleFunction<String> shown = time -> Double.isFinite(time) ? Numbers.show(time, 10) : "";
    from.showValue(shown.apply(marked.from()));
    to.showValue(shown.apply(marked.to()));
    showSpan();
  }

  private void showSpan() {
    Interval used = choice.marked.get().cutTo(choice.whole());
    Instant origin =
        Optional.ofNullable(choice.trace.get())
            .map(Trace::origin)
            .filter(known -> !known.equals(Instant.EPOCH))
            .orElse(null);
    String length = Numbers.showSeconds(used.length());
    span.setText(
        origin == null
            ? length
            : TEXT.get(
                "range.since",
                length,
                CLOCK.format(
                    origin
                        .plusMillis(Math.round(1000 * used.from()))
                        .atZone(ZoneId.systemDefault()))));
  }

  private void describe() {
    plot.setAccessibleText(
        choice.listed.get().stream()
            .skip(choice.current.get())
            .findFirst()
            .map(
                one ->
                    one.heading().label()
                        + choice
                            .picks
                            .get()
                            .partOf(one)
                            .map(part -> ": " + part.label())
                            .orElse(""))
            .orElse(""));
  }
}
