package loopdesk.app.health;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.shape.LineTo;
import javafx.scene.shape.MoveTo;
import javafx.scene.shape.Path;
import loopdesk.app.ui.FilteredTable;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.health.Exhibits;
import loopdesk.core.health.LoopHealth;
import loopdesk.core.health.cycle.Waves;
import loopdesk.core.report.Scale;
import loopdesk.core.survey.Development;
import org.jspecify.annotations.Nullable;

/** The overview's columns that a survey fills. They show only while there is one. */
@Internal
public final class HealthColumns {
  private static final Texts TEXT = Texts.of("survey");
  private static final int WIDTH = 110;
  private static final int HEIGHT = 18;

  private HealthColumns() {}

  public static void addTo(FilteredTable<Surveys.Row> list, Surveys surveys) {
    TableColumn<Surveys.Row, Optional<LoopHealth>> trend =
        column(list, "trend", WIDTH + 20, loop -> "");
    trend.setMinWidth(WIDTH + 20);
    trend.setCellFactory(
        any ->
            new TableCell<>() {
              @Override
              @SuppressWarnings("NullableOptional") // An empty row has no item.
              protected void updateItem(@Nullable Optional<LoopHealth> item, boolean empty) {
                super.updateItem(item, empty);
                setGraphic(
                    Optional.ofNullable(item)
                        .flatMap(Function.identity())
                        .map(HealthColumns::sketch)
                        .orElse(null));
              }
            });
    List<TableColumn<Surveys.Row, Optional<LoopHealth>>> columns =
        List.of(
            trend,
            column(list, "health", 260, loop -> (loop.isFaulty() ? "⚠ " : "") + loop.verdict()),
            column(list, "advice", 560, LoopHealth::advice));
    TableColumn<Surveys.Row, Optional<LoopHealth>> change =
        column(
            list,
            "change",
            130,
            loop ->
                Optional.ofNullable(surveys.earlier.get())
                    .map(then -> Development.of(loop, then).course().label())
                    .orElse(""));
    Runnable arrange =
        () -> {
          columns.forEach(column -> column.setVisible(surveys.hasResult().get()));
          change.setVisible(surveys.earlier.get() != null);
          list.table().refresh();
        };
    Ui.onChange(arrange, surveys.hasResult(), surveys.earlier);
    arrange.run();
  }

  private static TableColumn<Surveys.Row, Optional<LoopHealth>> column(
      FilteredTable<Surveys.Row> list,
      String key,
      double width,
      Function<LoopHealth, String> text) {
    return list.column(
        TEXT.get("column." + key),
        width,
        row -> new SimpleObjectProperty<>(row.health()),
        health -> health.map(text).orElse(""),
        Comparator.comparingDouble(health -> -health.map(LoopHealth::badness).orElse(-1.0)));
  }

  /** The process variable: a few cycles if it oscillates, and else the whole record. */
  private static Node sketch(LoopHealth loop) {
    Exhibits exhibits = loop.exhibits();
    double[] all =
        (exhibits != null && loop.oscillation() != null ? exhibits.detail() : loop.trend())
            .value()
            .values();
    double[] values = Waves.averaged(all, all.length / WIDTH);
    Scale scale =
        Scale.of(Arrays.stream(values).filter(Double::isFinite).summaryStatistics(), 0, false);
    Path line = new Path();
    for (int i = 0; i < values.length; i++) {
      double x = WIDTH * i / (double) values.length;
      double y = HEIGHT * (1 - scale.share(values[i]));
      if (Double.isFinite(y)) {
        line.getElements()
            .add(i > 0 && Double.isFinite(values[i - 1]) ? new LineTo(x, y) : new MoveTo(x, y));
      }
    }
    line.setStyle("-fx-stroke: -color-accent-fg;");
    return line;
  }
}
