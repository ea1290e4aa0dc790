package loopdesk.app.diagram;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.layout.Pane;
import loopdesk.app.session.Feature;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Theme;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;

/** A diagram tab for each block in a loop that has one. */
public final class Diagrams implements Feature {
  private static final double LARGEST_SCALE = 1.5;

  @Override
  public List<LoopTab> tabs(LoopSession loop) {
    String title = Texts.of("diagram").get("tab");
    if (drawing(loop.type()).isPresent()) {
      return List.of(new LoopTab("diagram", title, () -> view(loop, loop.type(), "")));
    }
    return loop.type().parts().stream()
        .filter(part -> drawing(part.type()).isPresent())
        .map(
            part ->
                new LoopTab(
                    "diagram-" + part.name(),
                    part.type().name(),
                    () -> view(loop, part.type(), part.name() + ".")))
        .toList();
  }

  private static Optional<Consumer<Diagram>> drawing(BlockType type) {
    return Optional.ofNullable(Drawings.ALL.get(type))
        .or(
            () ->
                type.signalPath()
                    .map(path -> diagram -> new PathDrawing(diagram, type, path).draw()));
  }

  private static Node view(LoopSession loop, BlockType type, String prefix) {
    Diagram diagram = new Diagram(loop, prefix);
    drawing(type).orElseThrow().accept(diagram);
    Pane sheet = Ui.styled(diagram.sheet(), "diagram");
    Pane frame =
        new Pane(sheet) {
          @Override
          protected void layoutChildren() {
            double scale =
                Math.min(
                    LARGEST_SCALE,
                    Math.min(
                        (getWidth() - 8) / sheet.getWidth(), (getHeight() - 8) / Diagram.HEIGHT));
            sheet.setScaleX(Math.max(0.3, scale));
            sheet.setScaleY(sheet.getScaleX());
            sheet.relocate((getWidth() - sheet.getWidth()) / 2, (getHeight() - Diagram.HEIGHT) / 2);
          }
        };
    Theme.style(frame, "diagram");
    Refresher.whileShown(frame, loop.lifetime()::onClose, diagram::refresh, loop.shown());
    return HelpTopic.set(frame, "blocks#diagrams");
  }
}
