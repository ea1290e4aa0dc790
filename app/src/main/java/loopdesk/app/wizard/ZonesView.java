package loopdesk.app.wizard;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import loopdesk.app.session.Connection;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.FiguresView;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Instance;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.report.Figures;
import loopdesk.core.selftuner.Tuner;
import loopdesk.core.selftuner.TunerProfile;
import loopdesk.core.selftuner.ZoneSwitches;
import org.kordamp.ikonli.feather.Feather;

/**
 * The group panel: all zones of a machine at a glance, and the switches of C_ADMIN that act on them
 * together.
 */
final class ZonesView extends VBox {
  private static final Texts TEXT = Texts.of("wizard");

  ZonesView(LoopSession shown, LoopSession admin) {
    super(10);
    Connection connection = admin.connected().orElseThrow();
    List<LoopSession> zones =
        connection.loops().stream().filter(loop -> Tuner.in(loop.type()).isPresent()).toList();
    FiguresView table = new FiguresView("zones");
    table.setMaxWidth(900);
    table.setHgap(28);
    table.setVgap(6);
    ZoneSwitches all = ZoneSwitches.of(admin.type()).orElseThrow();
    BiConsumer<Variable, Boolean> set = (bit, on) -> admin.edit(Map.of(bit, on ? 1.0 : 0.0));
    CheckBox heat = Ui.checkBox("zonesHeat", TEXT.get("zones.heat"));
    CheckBox low = Ui.checkBox("zonesLow", TEXT.get("zones.low"));
    heat.setOnAction(event -> set.accept(all.heatOff(), !heat.isSelected()));
    low.setOnAction(event -> set.accept(all.lowSetpoint(), low.isSelected()));
    Button first =
        Ui.button(
            "zonesFirst",
            TEXT.get("zones.first"),
            Feather.THERMOMETER,
            () -> set.accept(all.firstTuning(), true));
    Button online =
        Ui.button(
            "zonesOnLine",
            TEXT.get("zones.onLine"),
            Feather.REFRESH_CW,
            () -> set.accept(all.tuning(), true));
    Button stop =
        Ui.button(
            "zonesStop",
            TEXT.get("abort"),
            Feather.X_OCTAGON,
            () -> admin.edit(Map.of(all.firstTuning(), 0.0, all.tuning(), 0.0)));
    Label state = Ui.label("", Styles.TEXT_BOLD);
    state.setId("zonesState");
    HBox switches = Ui.row(heat, low, first, online, stop, state);
    switches.setSpacing(12);
    setPadding(new Insets(10, 12, 8, 12));
    getChildren().addAll(switches, table);
    HelpTopic.set(this, "self-tuner#several-zones");
    Refresher.whileShown(
        this,
        shown.lifetime()::onClose,
        () -> {
          Instance now = admin.shown().getValue();
          boolean tuning = now.bool(all.tuning());
          heat.setSelected(!now.bool(all.heatOff()));
          low.setSelected(now.bool(all.lowSetpoint()));
          Stream.of(first, online).forEach(button -> button.setDisable(tuning));
          stop.setDisable(!tuning);
          state.setText(
              tuning
                  ? TEXT.get("zones.tuning")
                  : now.bool(all.tuned()) ? TEXT.get("zones.tuned") : "");
          table.show(
              new Figures(
                  Stream.concat(Stream.of(""), TunerProfile.SUMMARY.stream()).toList(),
                  IntStream.range(0, zones.size())
                      .mapToObj(i -> line(i + 1, zones.get(i)))
                      .toList()));
        },
        connection.sweeps());
  }

  private static Figures.Line line(int number, LoopSession zone) {
    Tuner tuner = Tuner.in(zone.type()).orElseThrow();
    Instance now = zone.actual();
    Function<Variable, String> value =
        variable ->
            variable.equals(tuner.phase)
                ? tuner.phase(now).ordinal() + "  " + tuner.phase(now).label()
                : variable.type() == S7Type.TIME
                    ? Numbers.showSeconds(now.seconds(variable))
                    : Numbers.showFixed(now.get(variable), 2);
    return new Figures.Line(
        TEXT.get("zones.zone", number) + "  ·  " + zone.location(),
        TunerProfile.SUMMARY.stream().map(name -> tuner.find(name).map(value).orElse("")).toList(),
        "");
  }
}
