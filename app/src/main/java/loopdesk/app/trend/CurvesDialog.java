package loopdesk.app.trend;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import javafx.geometry.Pos;
import javafx.scene.control.ColorPicker;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import loopdesk.app.chart.Palette;
import loopdesk.app.chart.Stroke;
import loopdesk.app.ui.Entries;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.trend.RecorderSettings;
import loopdesk.core.trend.RecorderSettings.Curve;
import loopdesk.core.trend.Taps;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Which signals are recorded, and each one's colour and range. */
final class CurvesDialog {
  private static final Texts TEXT = Texts.of("recorder");

  private final List<CurveRow> rows = new ArrayList<>();
  private final VBox list = new VBox(4);
  private final boolean removable;

  private CurvesDialog(boolean removable) {
    this.removable = removable;
  }

  static void show(Trend trend, @Nullable LiveTrend live) {
    Taps taps = live == null ? null : live.taps.get();
    CurvesDialog dialog = new CurvesDialog(taps != null);
    trend.settings.get().curves().forEach(dialog::add);
    ScrollPane curves = Ui.scrolling(dialog.list);
    curves.setPrefSize(470, 300);
    VBox.setVgrow(curves, Priority.ALWAYS);
    HBox content =
        new HBox(16, new VBox(8, Ui.label(TEXT.get("curves.heading"), Styles.TEXT_MUTED), curves));
    if (taps != null) {
      content.getChildren().add(0, new SignalChooser(trend.workspace, taps, dialog::add));
    }
    trend
        .workspace
        .dialogs()
        .form(
            TEXT.get("curves.short"),
            "recorder#curves",
            content,
            TEXT.get("apply"),
            () -> {
              if (dialog.rows.isEmpty()) {
                throw new InputException(TEXT.get("curves.none"));
              }
              RecorderSettings settings =
                  trend
                      .settings
                      .get()
                      .withCurves(dialog.rows.stream().map(CurveRow::curve).toList());
              if (live != null) {
                live.configure(settings, live.acquisition);
              } else {
                trend.settings.set(settings);
              }
            });
  }

  private void add(Curve curve) {
    if (rows.stream().noneMatch(row -> row.original.name().equalsIgnoreCase(curve.name()))) {
      CurveRow row = new CurveRow(curve, Palette.curve(rows.size()));
      rows.add(row);
      list.getChildren().add(row);
    }
  }

  private final class CurveRow extends HBox {
    private final Curve original;
    private final Color automatic;
    private final ColorPicker colour;
    private final TextField low;
    private final TextField high;

    CurveRow(Curve curve, Color automatic) {
      super(6);
      original = curve;
      this.automatic = automatic;
      colour =
          Ui.describe(
              new ColorPicker(curve.colour().isEmpty() ? automatic : Color.web(curve.colour())),
              TEXT.get("curves.colour", curve.name()));
      colour.setStyle("-fx-color-label-visible: false");
      colour.setMinWidth(USE_PREF_SIZE);
      low = end("low", curve.low());
      high = end("high", curve.high());
      setAlignment(Pos.CENTER_LEFT);
      getChildren()
          .addAll(
              colour, Ui.describe(new Label(curve.name()), curve.signal()), Ui.spacer(), low, high);
      if (removable) {
        getChildren()
            .add(
                Ui.iconButton(
                    "remove-" + curve.name(),
                    TEXT.get("curves.remove"),
                    Feather.TRASH_2,
                    () -> {
                      rows.remove(this);
                      list.getChildren().remove(this);
                    }));
      }
    }

    private TextField end(String key, @Nullable Double value) {
      TextField field = new TextField(value == null ? "" : Numbers.show(value, 6));
      field.setId(key + "-" + original.name());
      field.setPromptText(TEXT.get("curves." + key));
      field.setAccessibleText(original.name() + ", " + TEXT.get("curves." + key));
      field.setPrefColumnCount(5);
      field.setMinWidth(USE_PREF_SIZE);
      return field;
    }

    Curve curve() {
      return new Curve(
          original.signal(),
          original.name(),
          colour.getValue().equals(automatic) ? "" : Stroke.web(colour.getValue()),
          low.getText().isBlank() ? null : Entries.of(low, Numbers::parse),
          high.getText().isBlank() ? null : Entries.of(high, Numbers::parse));
    }
  }
}
