package loopdesk.app.wizard;

import atlantafx.base.theme.Styles;
import java.util.Map;
import javafx.scene.control.Button;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Variable;
import loopdesk.core.guided.WatchTest;
import org.kordamp.ikonli.feather.Feather;

/**
 * In the simulator there is no panel to walk to. So the simulation waits when a watching test asks
 * for a step, and this button makes it.
 */
final class OperatorsTurn {
  final Button button;
  private final WizardModel model;
  private Map<Variable, Double> asked = Map.of();

  OperatorsTurn(WizardModel model) {
    this.model = model;
    button =
        Ui.styled(
            Ui.button(
                "playOperator", Texts.of("watch").get("playOperator"), Feather.USER, this::play),
            Styles.ACCENT);
    Ui.show(button, false);
  }

  void refresh() {
    Map<Variable, Double> wanted =
        model.isRunning() && model.test().experiment instanceof WatchTest test
            ? test.wanted()
            : Map.of();
    if (!wanted.equals(asked) && model.loop.simulator().isPresent()) {
      asked = wanted;
      Ui.show(button, !wanted.isEmpty());
      if (!wanted.isEmpty()) {
        model.loop.simulator().orElseThrow().pause();
      }
    }
  }

  private void play() {
    try {
      model.playOperator(asked);
    } catch (InputException refused) {
      model.workspace.dialogs().error(button.getText(), refused);
    }
    Ui.show(button, false);
    model.loop.simulator().orElseThrow().run();
  }
}
