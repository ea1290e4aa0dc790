package loopdesk.app.ui;

import java.util.List;
import java.util.stream.Stream;
import javafx.geometry.HPos;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import loopdesk.core.report.Figures;

/** A table of figures. A row's explanation is its tooltip. */
public final class FiguresView extends GridPane {
  public FiguresView(String id) {
    setId(id);
    getStyleClass().add("figures");
  }

  public void show(Figures figures) {
    getChildren().clear();
    if (figures.headings().stream().anyMatch(heading -> !heading.isEmpty())) {
      addCells(figures.headings(), "", "s7-name");
    }
    for (Figures.Line line : figures.lines()) {
      addCells(
          Stream.concat(Stream.of(line.name()), line.values().stream()).toList(),
          line.help(),
          "figure");
    }
  }

  private void addCells(List<String> texts, String help, String style) {
    int row = getRowCount();
    for (int i = 0; i < texts.size(); i++) {
      Label cell = Ui.label(texts.get(i), style);
      if (i == 0) {
        setHgrow(cell, Priority.ALWAYS);
        cell.setTooltip(Ui.tooltip(help.isEmpty() ? texts.get(0) : help));
      } else {
        cell.setMinWidth(USE_PREF_SIZE);
        setHalignment(cell, HPos.RIGHT);
      }
      add(cell, i, row);
    }
  }
}
