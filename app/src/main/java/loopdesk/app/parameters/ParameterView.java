package loopdesk.app.parameters;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Ui;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Algorithm;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;

/**
 * The parameter page of any block. Its boxes follow the signal, in as many columns as fit. The box
 * with the gain is never far down a column, so a single column starts with it.
 */
public final class ParameterView extends ScrollPane {
  private static final double COLUMN_WIDTH = 345;
  private static final int MOST_LINES_ABOVE_GAIN = 6;

  private final List<GroupCard> cards = new ArrayList<>();
  private final List<Preview> previews = new ArrayList<>();

  /** Every box in order, with roughly its height in lines. */
  private final Map<Node, Integer> boxes = new LinkedHashMap<>();

  private final HBox columns = Ui.styled(new HBox(), "parameter-columns");
  private final List<Node> tuning;

  public ParameterView(LoopSession loop) {
    addCards(loop, loop.type(), "");
    List<Variable> gains =
        TunedBlock.find(loop.actual()).stream()
            .flatMap(
                block ->
                    block.parameters().keySet().stream()
                        .filter(variable -> block.is(variable, Algorithm.Term.PROPORTIONAL)))
            .toList();
    tuning =
        cards.stream()
            .filter(card -> gains.stream().anyMatch(gain -> card.row(gain).isPresent()))
            .map(Node.class::cast)
            .toList();
    setId("parameters");
    setContent(columns);
    setFitToWidth(true);
    Refresher.paintOnlyChanges(this);
    setHbarPolicy(ScrollBarPolicy.NEVER);
    HelpTopic.set(this, HelpTopic.of(loop.type()));
    arrange(3);
    widthProperty()
        .addListener(
            (property, before, width) -> arrange((int) (width.doubleValue() / COLUMN_WIDTH)));
    Refresher.whileShown(
        this,
        loop.lifetime()::onClose,
        () -> {
          cards.forEach(GroupCard::refresh);
          previews.forEach(Preview::refresh);
        },
        loop.shown(),
        loop.findings());
    loop.lifetime().watch(loop.revealed(), () -> reveal(loop.revealed().getValue()));
    Platform.runLater(() -> reveal(loop.revealed().getValue()));
  }

  /** Whether a variable has a field here. */
  public static boolean shows(Variable variable) {
    return !variable.group().isEmpty();
  }

  private void addCards(LoopSession loop, BlockType type, String prefix) {
    Preview.of(loop, type)
        .ifPresent(
            preview -> {
              previews.add(preview);
              boxes.put(preview, Preview.LINES);
            });
    for (String group : type.groups()) {
      List<Variable> members =
          type.variables().stream()
              .filter(
                  variable ->
                      variable.group().equals(group)
                          && type.parts().stream()
                              .noneMatch(part -> variable.name().startsWith(part.name() + ".")))
              .map(variable -> loop.type().variable(prefix + variable.name()))
              .toList();
      if (!members.isEmpty()) {
        GroupCard card = new GroupCard(loop, prefix, members);
        cards.add(card);
        boxes.put(card, card.lines());
      }
    }
    type.parts().forEach(part -> addCards(loop, part.type(), prefix + part.name() + "."));
  }

  private void arrange(int fitting) {
    int count = Math.max(1, Math.min(fitting, Math.max(2, boxes.size())));
    if (count == columns.getChildren().size()) {
      return;
    }
    columns.getChildren().clear();
    List<List<Node>> split =
        count > 1
            ? split(count)
            : List.of(
                boxes.keySet().stream()
                    .sorted(Comparator.comparing(box -> !tuning.contains(box)))
                    .toList());
    for (int i = 0; i < count; i++) {
      VBox column = Ui.styled(new VBox(), "parameter-column");
      column.getChildren().addAll(i < split.size() ? split.get(i) : List.of());
      column.setPrefWidth(1);
      column.setMinWidth(1);
      HBox.setHgrow(column, Priority.ALWAYS);
      columns.getChildren().add(column);
    }
  }

  /** Keeps the cards in order, with the tallest column as short as it can be. */
  private List<List<Node>> split(int count) {
    for (int limit = 1; ; limit++) {
      List<List<Node>> split = new ArrayList<>();
      int used = 0;
      for (Map.Entry<Node, Integer> box : boxes.entrySet()) {
        if (split.isEmpty()
            || used + box.getValue() > limit
            || (used > MOST_LINES_ABOVE_GAIN && tuning.contains(box.getKey()))) {
          split.add(new ArrayList<>());
          used = 0;
        }
        split.get(split.size() - 1).add(box.getKey());
        used += box.getValue();
      }
      if (split.size() <= count) {
        return split;
      }
    }
  }

  private void reveal(@Nullable Variable variable) {
    if (variable == null) {
      return;
    }
    cards.stream()
        .flatMap(card -> card.row(variable).stream())
        .findFirst()
        .ifPresent(
            row ->
                Platform.runLater(
                    () -> {
                      double y = columns.sceneToLocal(row.localToScene(0, 0)).getY();
                      double hidden = columns.getHeight() - getViewportBounds().getHeight();
                      setVvalue(
                          hidden <= 0 ? 0 : (y - getViewportBounds().getHeight() / 2) / hidden);
                      row.focus();
                    }));
  }
}
