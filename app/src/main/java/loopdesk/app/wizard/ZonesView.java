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
import loopdesk.core.report.Figures;
import loopdesk.core.selftuner.Tuner;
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
    BiConsumer<String, Boolean> set =
        (name, on) -> admin.edit(Map.of(admin.type().variable(name), on ? 1.0 : 0.0));
    CheckBox heat = Ui.checkBox("zonesHeat", TEXT.get("zones.heat"));
    CheckBox low = Ui.checkBox("zonesLow", TEXT.get("zones.low"));
    heat.setOnAction(event -> set.accept("heat_off", !heat.isSelected()));
    low.setOnAction(event -> set.accept("sp_low_on", low.isSelected()));
    Button first =
        Ui.button(
            "zonesFirst",
            TEXT.get("zones.first"),
            Feather.THERMOMETER,
            () -> set.accept("reset", true));
    Button online =
        Ui.button(
            "zonesOnLine",
            TEXT.get("zones.onLine"),
            Feather.REFRESH_CW,
            () -> set.accept("tun_on", true));
    Button stop =
        Ui.button(
            "zonesStop",
            TEXT.get("abort"),
            Feather.X_OCTAGON,
            () ->
                admin.edit(
                    Map.of(
                        admin.type().variable("reset"),
                        0.0,
                        admin.type().variable("tun_on"),
                        0.0)));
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
          boolean tuning = now.get("tun_on") != 0;
          heat.setSelected(now.get("heat_off") == 0);
          low.setSelected(now.get("sp_low_on") != 0);
          Stream.of(first, online).forEach(button -> button.setDisable(tuning));
          stop.setDisable(!tuning);
          state.setText(
              tuning
                  ? TEXT.get("zones.tuning")
                  : now.get("qtun_ok") != 0 ? TEXT.get("zones.tuned") : "");
          table.show(
              new Figures(
                  List.of("", "SP", "PV", "LMN", "PHASE", "GAIN", "TI", "TD", "RATIOFAC"),
                  IntStream.range(0, zones.size())
                      .mapToObj(i -> line(i + 1, zones.get(i)))
                      .toList()));
        },
        connection.sweeps());
  }

  private static Figures.Line line(int number, LoopSession zone) {
    Tuner tuner = Tuner.in(zone.type()).orElseThrow();
    Instance now = zone.actual();
    Function<String, String> value =
        name ->
            tuner
                .find(name)
                .map(
                    variable ->
                        variable.type() == S7Type.TIME
                            ? Numbers.showSeconds(now.seconds(variable))
                            : Numbers.showFixed(now.get(variable), 2))
                .orElse("");
    return new Figures.Line(
        TEXT.get("zones.zone", number) + "  ·  " + zone.location(),
        Stream.of("SP", "PV", "LMN", "", "GAIN", "TI", "TD", "RATIOFAC")
            .map(
                name ->
                    name.isEmpty()
                        ? tuner.phase(now).ordinal() + "  " + tuner.phase(now).label()
                        : value.apply(name))
            .toList(),
        "");
  }
}
