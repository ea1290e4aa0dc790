package loopdesk.app.loop;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import javafx.collections.FXCollections;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import loopdesk.app.session.Connection;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.Action;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.simulation.SimulatedCpu;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Run, pause, step, restart and speed. */
final class SimulatorBar extends HBox {
  private static final Texts TEXT = Texts.of("looppage");
  private static final List<Double> SPEEDS =
      List.of(1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0, 1000.0, SimulatedCpu.FLAT_OUT);

  SimulatorBar(LoopSession loop, List<Action> actions) {
    super(6);
    setAlignment(Pos.CENTER_RIGHT);
    Connection connection = loop.connected().orElseThrow();
    SimulatedCpu cpu = loop.simulator().orElseThrow();
    Function<String, Action> action =
        id -> actions.stream().filter(each -> each.id().equals(id)).findFirst().orElseThrow();
    Label clock = Ui.label("", "banner-clock");
    clock.setId("simulatedTime");
    Button run = action.apply("runOrPause").button("");
    run.setMinWidth(84);
    ComboBox<Double> speed =
        Ui.describe(new ComboBox<>(FXCollections.observableArrayList(SPEEDS)), TEXT.get("speed"));
    speed.setId("speed");
    speed.setConverter(
        Ui.naming(
            value ->
                value == 1
                    ? TEXT.get("speed.real")
                    : value.isInfinite() ? TEXT.get("speed.max") : "× " + Numbers.show(value)));
    speed.setValue(cpu.speed());
    speed.valueProperty().addListener((property, before, value) -> cpu.setSpeed(value));
    FontIcon icon = new FontIcon();
    run.setGraphic(icon);
    getChildren()
        .addAll(
            clock, run, action.apply("step").button(""), action.apply("restart").button(""), speed);
    if (loop.origin().isPresent()) {
      getChildren().add(action.apply("takeOver").button(TEXT.get("takeOver")));
    }
    HelpTopic.set(this, "simulator");
    Refresher.whileShown(
        this,
        loop.lifetime()::onClose,
        () -> {
          Duration time = cpu.elapsed();
          clock.setText(
              String.format(
                      Locale.ROOT,
                      "%d:%02d:%02d",
                      time.toHours(),
                      time.toMinutesPart(),
                      time.toSecondsPart())
                  + (cpu.isRunning()
                      ? ""
                      : Numbers.localise(
                          String.format(Locale.ROOT, ".%03d", time.toMillisPart()))));
          run.setText(TEXT.get(cpu.isRunning() ? "pause" : "run"));
          icon.setIconCode(cpu.isRunning() ? Feather.PAUSE : Feather.PLAY);
          speed.setValue(cpu.speed());
        },
        connection.sweeps());
  }
}
