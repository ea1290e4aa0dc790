package loopdesk.app.wizard;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import loopdesk.app.online.OnlineWindowTest;

/** Drives the wizard's pages. */
abstract class WizardWindowTest extends OnlineWindowTest {
  final void startTest(boolean unlock, Map<String, String> limits) {
    click("wizard-next");
    node("limit-time", TextField.class);
    limits.forEach((key, value) -> fill("limit-" + key, value));
    if (unlock) {
      click("unlockBox");
    }
    shot("wizard-limits");
    click("wizard-next");
    node("testPhase", Label.class);
  }

  final List<String> restorePoints() {
    return List.of(
        Objects.requireNonNullElse(
            workspace.folders().state().resolve("restore").toFile().list(), new String[0]));
  }
}
