package loopdesk.app.wizard;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.guided.Checklist;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The parameters to enter on the plant's panel, each ticked off as it arrives in the block. */
final class ChecklistView extends VBox {
  private static final Texts TEXT = Texts.of("watch");

  private final LoopSession loop;
  private final ObservableValue<@Nullable Map<Variable, Double>> proposed;
  private final VBox rows = new VBox(6);
  private Instance before;
  private List<String> shown = List.of();

  ChecklistView(WizardModel model, ObservableValue<@Nullable Map<Variable, Double>> proposed) {
    loop = model.loop;
    this.proposed = proposed;
    before = loop.actual().copy();
    setId("checklist");
    getStyleClass().add("panel");
    setMinWidth(220);
    setPrefWidth(220);
    ScrollPane scroll = Ui.scrolling(rows);
    setVgrow(scroll, Priority.ALWAYS);
    getChildren().addAll(Ui.label(TEXT.get("list.title"), "card-title"), scroll);
    Refresher.whileShown(this, model.lifetime::onClose, this::refresh, loop.shown(), proposed);
  }

  /** Lists what differs from the block as it is now. */
  void restart() {
    before = loop.actual().copy();
    refresh();
  }

  /** Whether the block has the proposal, by whichever way it came. */
  boolean hasAllArrived() {
    return proposed.getValue() != null && items().stream().allMatch(this::hasArrived);
  }

  boolean hasArrived(Variable variable) {
    return items().stream()
        .anyMatch(item -> item.change().variable().equals(variable) && hasArrived(item));
  }

  /** The list has values for typing, and Apply writes them with all their digits. */
  private boolean hasArrived(Checklist.Item item) {
    Variable variable = item.change().variable();
    Map<Variable, Double> values = proposed.getValue();
    return item.hasArrived(loop.actual())
        || (values != null
            && Change.to(loop.actual(), values).stream()
                .noneMatch(change -> change.variable().equals(variable)));
  }

  private List<Checklist.Item> items() {
    Map<Variable, Double> values = proposed.getValue();
    return values == null
        ? List.of()
        : Checklist.of(before, values, loop.loop().get().inputs()).items();
  }

  private void refresh() {
    List<Label> lines = new ArrayList<>();
    if (proposed.getValue() != null) {
      items().forEach(item -> lines.add(line(item)));
      boolean done = hasAllArrived();
      lines.add(
          Ui.paragraph(
              TEXT.get(done ? "list.done" : "list.text"),
              done ? Styles.TEXT_BOLD : Styles.TEXT_MUTED));
    } else {
      lines.add(Ui.paragraph(TEXT.get("list.consent"), Styles.TEXT_MUTED));
    }
    List<String> texts =
        lines.stream().map(line -> line.getText() + line.getAccessibleText()).toList();
    if (!texts.equals(shown)) {
      shown = texts;
      rows.getChildren().setAll(lines);
    }
  }

  private Label line(Checklist.Item item) {
    boolean arrived = hasArrived(item);
    Label line =
        arrived
            ? Ui.paragraph(item.describe(), "note", "fine")
            : Ui.paragraph(item.describe(), "note");
    line.setId("enter-" + item.change().variable().name());
    line.setGraphic(new FontIcon(arrived ? Feather.CHECK_SQUARE : Feather.SQUARE));
    line.setAccessibleText(arrived ? TEXT.get("list.arrived", item.describe()) : item.describe());
    return line;
  }
}
