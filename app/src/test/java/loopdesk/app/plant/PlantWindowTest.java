package loopdesk.app.plant;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import loopdesk.app.online.OnlineWindowTest;
import loopdesk.app.session.LoopSession;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.step7.WiredProject;
import loopdesk.link.ServedPlant;
import org.testfx.util.WaitForAsyncUtils;

/** A window beside the practice plant, served, and its project. */
abstract class PlantWindowTest extends OnlineWindowTest {
  static final Scenario PRACTICE = Scenarios.load(Scenarios.PRACTICE);

  final Path project() throws IOException {
    return WiredProject.write(folder.resolve("work/Kilns"), PRACTICE);
  }

  /** Finds all the CPU's loops, and takes the names that are proposed. */
  final void connectAll(ServedPlant plant) {
    dial(plant.proxy.endpoint().port(), "", "");
    awaitText("Open the selected");
    shot("plant-chooser");
    click("ok");
    await(() -> workspace.loops().stream().filter(loop -> loop.live().get() != null).count() == 30);
  }

  final LoopSession named(String name) {
    return fx(
        () ->
            workspace.loops().stream()
                .filter(loop -> loop.loop().get().name().equals(name))
                .findFirst()
                .orElseThrow());
  }

  /** The tree as it is shown, a line for each row, indented by its depth. */
  final List<String> tree() {
    PlantTree tree = node("documents", PlantTree.class);
    WaitForAsyncUtils.waitForFxEvents();
    return fx(
        () ->
            IntStream.range(0, tree.getExpandedItemCount())
                .mapToObj(tree::getTreeItem)
                .map(
                    item -> {
                      Caption caption = Caption.of(((PlantTree.Item) item).branch());
                      return " ".repeat(tree.getTreeItemLevel(item) - 1)
                          + caption.title()
                          + ": "
                          + caption.detail();
                    })
                .toList());
  }
}
