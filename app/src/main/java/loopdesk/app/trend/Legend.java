package loopdesk.app.trend;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import javafx.geometry.HPos;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import loopdesk.app.chart.Stroke;
import loopdesk.app.trend.Frame.Track;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.S7Type;
import loopdesk.core.trend.Channel;
import loopdesk.core.trend.Points;
import org.jspecify.annotations.Nullable;

/** The curves with their values: the newest, those under the pointer, or those at the cursors. */
final class Legend extends ScrollPane {
  private static final Texts TEXT = Texts.of("recorder");

  private final Trend trend;
  private final GridPane grid = Ui.styled(new GridPane(), "legend");
  private final Label time = Ui.label("", "s7-name");
  private final List<Label> values = new ArrayList<>();
  private List<String> built = List.of();

  Legend(Trend trend) {
    this.trend = trend;
    time.setId("legendTime");
    setContent(grid);
    setFitToWidth(true);
    setHbarPolicy(ScrollBarPolicy.NEVER);
    setMinSize(USE_PREF_SIZE, 0);
    setPrefWidth(230);
  }

  void show(Frame frame, @Nullable Long pointer) {
    List<Long> cursors = frame.request().cursors();
    int columns = cursors.isEmpty() ? 1 : 3;
    List<String> wanted =
        frame.tracks().stream()
            .map(
                track -> track.curve().name() + track.colour() + (track.points() == null) + columns)
            .toList();
    if (!wanted.equals(built)) {
      built = wanted;
      build(frame, columns);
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
      for (double value : row) {
        cells.next().setText(points == null ? "" : shown(track.channel(), value));
      }
    }
  }

  private static String shown(Channel channel, double value) {
    if (Double.isNaN(value)) {
      return "–";
    }
    boolean real = channel.type().isEmpty() || channel.type().equals(S7Type.REAL.name());
    return real && Math.abs(value) >= 1 && Math.abs(value) < 1e6
        ? Numbers.showFixed(value, 2)
        : Numbers.show(value, 3);
  }

  private void build(Frame frame, int columns) {
    grid.getChildren().clear();
    values.clear();
    setPrefWidth(columns == 1 ? 230 : 360);
    grid.add(time, 0, 0, columns + 2, 1);
    if (columns > 1) {
      grid.addRow(
          1, new Label(), cell("A", "s7-name"), cell("B", "s7-name"), cell("B − A", "s7-name"));
    }
    for (Track track : frame.tracks()) {
      int row = grid.getRowCount();
      String name = track.curve().name();
      CheckBox box =
          Ui.describe(new CheckBox(name), (name + "  " + track.channel().address()).strip());
      box.setMnemonicParsing(false);
      box.setId("curve-" + name);
      box.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
      box.setStyle("-curve: " + Stroke.web(track.colour()));
      box.setSelected(track.points() != null);
      box.setOnAction(event -> trend.setShown(name, box.isSelected()));
      GridPane.setHgrow(box, Priority.ALWAYS);
      grid.add(box, 0, row);
      for (int i = 0; i < columns; i++) {
        Label value = cell("", "readout-value");
        value.setId("value" + i + "-" + name);
        values.add(value);
        grid.add(value, i + 1, row);
      }
      Label unit = Ui.label(track.channel().unit(), "s7-name");
      unit.setMinWidth(USE_PREF_SIZE);
      grid.add(unit, columns + 1, row);
    }
  }

  private static Label cell(String text, String style) {
    Label label = Ui.label(text, style);
    label.setMinWidth(USE_PREF_SIZE);
    GridPane.setHalignment(label, HPos.RIGHT);
    return label;
  }
}
