package loopdesk.app.trend;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import javafx.geometry.HPos;
import javafx.geometry.Insets;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.RowConstraints;
import loopdesk.app.chart.Stroke;
import loopdesk.app.trend.Frame.Track;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Digits;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.S7Type;
import loopdesk.core.trend.Channel;
import loopdesk.core.trend.Points;
import org.jspecify.annotations.Nullable;

/** The curves with their values: the newest, those under the pointer, or those at the cursors. */
final class Legend extends ScrollPane {
  private static final Texts TEXT = Texts.of("recorder");
  private static final double ROW = 18;
  private static final int MOST_ROWS_BELOW = 2;

  private final Trend trend;
  private final GridPane grid = Ui.styled(new GridPane(), "legend");
  private final Label time = Ui.label("", "s7-name");
  private final List<Label> values = new ArrayList<>();
  private List<String> built = List.of();
  private double room;

  Legend(Trend trend) {
    this.trend = trend;
    time.setId("legendTime");
    setContent(grid);
    setFitToWidth(true);
    Refresher.paintOnlyChanges(this);
    setHbarPolicy(ScrollBarPolicy.NEVER);
    setPrefWidth(entryWidth(1));
  }

  /** Gives it a width to fill below the plot, or with 0 makes it one column beside the plot. */
  void setRoom(double width) {
    room = width;
  }

  private static double entryWidth(int columns) {
    return columns == 1 ? 230 : 360;
  }

  void show(Frame frame, @Nullable Long pointer) {
    List<Long> cursors = frame.request().cursors();
    int columns = cursors.isEmpty() ? 1 : 3;
    int abreast = (int) Math.max(1, (room + 20) / entryWidth(columns));
    String shape = columns + " " + abreast + " " + (room > 0);
    List<String> wanted =
        frame.tracks().stream()
            .map(track -> track.curve().name() + track.colour() + (track.points() == null) + shape)
            .toList();
    if (!wanted.equals(built)) {
      built = wanted;
      build(frame, columns, abreast);
    }
    TimeLabels labels = TimeLabels.of(trend);
    long at = Math.min(frame.extent().to(), pointer != null ? pointer : frame.view().to());
    time.setText(
        cursors.isEmpty()
            ? labels.full(at)
            : TEXT.get(
                "cursors.times",
                labels.label(cursors.get(0), true),
                labels.label(cursors.get(1), true),
                Numbers.showSeconds(Math.abs(cursors.get(1) - cursors.get(0)) / 1e6)));
    Iterator<Label> cells = values.iterator();
    for (Track track : frame.tracks()) {
      Points points = track.points();
      double[] both = track.atCursors();
      double[] row =
          points == null
              ? new double[columns]
              : cursors.isEmpty()
                  ? new double[] {points.at(at)}
                  : new double[] {both[0], both[1], both[1] - both[0]};
      double usual = points == null ? 0 : size(points.summary());
      for (double value : row) {
        cells.next().setText(points == null ? "" : shown(track.channel(), value, usual));
      }
    }
  }

  /** The mean, so that a spike does not take the decimals of all other values. */
  private static double size(DoubleSummaryStatistics seen) {
    return Math.max(Math.abs(seen.getAverage()), Math.min(1, seen.getMax() - seen.getMin()));
  }

  private static String shown(Channel channel, double value, double usual) {
    if (Double.isNaN(value)) {
      return "–";
    }
    boolean real = channel.type().isEmpty() || channel.type().equals(S7Type.REAL.name());
    return real ? Digits.live(value, usual) : Numbers.show(value, 3);
  }

  /** The time takes the first place, or with cursors the first row, above their headings. */
  private void build(Frame frame, int columns, int abreast) {
    grid.getChildren().clear();
    grid.getColumnConstraints().clear();
    values.clear();
    int cells = columns + 2;
    grid.add(time, 0, 0, columns == 1 ? cells : cells * abreast, 1);
    for (int i = 0; i < abreast; i++) {
      grid.getColumnConstraints()
          .add(new ColumnConstraints(40, 40, Double.MAX_VALUE, Priority.ALWAYS, HPos.LEFT, true));
      for (int cell = 1; cell < cells; cell++) {
        grid.getColumnConstraints().add(new ColumnConstraints());
      }
      for (int heading = 0; columns > 1 && heading < columns; heading++) {
        grid.add(
            cell(List.of("A", "B", "B − A").get(heading), "s7-name"), i * cells + heading + 1, 1);
      }
    }
    int place = columns == 1 ? 1 : 2 * abreast;
    for (Track track : frame.tracks()) {
      add(track, columns, place % abreast * cells, place / abreast);
      place++;
    }
    int rows = grid.getRowCount();
    grid.getRowConstraints().setAll(Collections.nCopies(rows, new RowConstraints(ROW)));
    setPrefSize(entryWidth(columns), ROW * Math.min(rows, MOST_ROWS_BELOW + columns) + 4);
    setMinSize(room > 0 ? 0 : USE_PREF_SIZE, 0);
  }

  private void add(Track track, int columns, int left, int row) {
    String name = track.curve().name();
    CheckBox box =
        Ui.describe(new CheckBox(name), (name + "  " + track.channel().address()).strip());
    box.setMnemonicParsing(false);
    box.setId("curve-" + name);
    box.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
    box.setStyle("-curve: " + Stroke.web(track.colour()));
    box.setSelected(track.points() != null);
    box.setOnAction(event -> trend.setShown(name, box.isSelected()));
    grid.add(box, left, row);
    for (int i = 0; i < columns; i++) {
      Label value = cell("", "readout-value");
      value.setId("value" + i + "-" + name);
      values.add(value);
      grid.add(value, left + i + 1, row);
    }
    Label unit = Ui.label(track.channel().unit(), "s7-name");
    unit.setMinWidth(USE_PREF_SIZE);
    GridPane.setMargin(unit, new Insets(0, room > 0 ? 14 : 0, 0, 0));
    grid.add(unit, left + columns + 1, row);
  }

  private static Label cell(String text, String style) {
    Label label = Ui.label(text, style);
    label.setMinWidth(USE_PREF_SIZE);
    GridPane.setHalignment(label, HPos.RIGHT);
    return label;
  }
}
