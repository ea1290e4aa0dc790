package loopdesk.app.diagram;

import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import javafx.geometry.Point2D;
import loopdesk.app.diagram.Diagram.Spot;
import loopdesk.core.base.Numbers;
import loopdesk.core.block.ContC;
import loopdesk.core.block.ContS;
import loopdesk.core.block.PulseGen;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Variable;

/** The diagrams that are drawn by hand. Other blocks declare a path for {@link PathDrawing}. */
final class Drawings {
  static final Map<BlockType, Consumer<Diagram>> ALL =
      Map.of(
          ContC.TYPE,
          Drawings::contC,
          ContS.TYPE,
          Drawings::contS,
          PulseGen.TYPE,
          Drawings::pulseGen);

  /** The height of the main path. */
  private static final double Y = 112;

  private Drawings() {}

  /** From setpoint and process variable to the gain, which CONT_S has with the names of CONT_C. */
  private static Spot error(Diagram d) {
    Spot select = d.lever(240, 176, ContC.PVPER_ON, true);
    Spot difference = d.sum(284, Y, true);
    d.corner(d.terminal(46, 42, ContC.SP_INT).right(), difference.top());
    d.corner(select.right(), difference.bottom());
    d.reading(318, 172, ContC.PV);
    Spot band = d.element(362, Y, 104, "deadBand", ContC.DEADB_W);
    Spot gain = d.element(500, Y, 78, "gain", ContC.GAIN);
    d.wire(difference.right(), band.left());
    d.wire(band.right(), gain.left());
    d.reading(438, Y - 22, ContC.ER);
    d.activeWhile(() -> !d.on(ContC.PVPER_ON))
        .wire(d.terminal(46, 162, ContC.PV_IN).right(), select.contact(false));
    Spot scale =
        d.activeWhile(() -> d.on(ContC.PVPER_ON))
            .element(146, 214, 100, "scale", ContC.PV_FAC, ContC.PV_OFF);
    d.wire(d.terminal(46, 214, ContC.PV_PER).right(), scale.left());
    d.wire(scale.right(), select.contact(true));
    return gain;
  }

  private static void contC(Diagram d) {
    Spot gain = error(d);
    BooleanSupplier automatic = () -> !d.on(ContC.MAN_ON);
    Spot total = d.activeWhile(automatic).sum(796, Y, false);
    Spot mode = d.always().lever(890, Y + 14, ContC.MAN_ON, true);

    Spot p =
        d.activeWhile(() -> d.on(ContC.P_SEL) && automatic.getAsBoolean())
            .lever(700, 42, ContC.P_SEL, false);
    d.route(gain.right(), new Point2D(552, Y), new Point2D(552, p.y()), p.left());
    d.corner(p.right(), total.top());
    d.reading(756, p.y() - 20, ContC.LMN_P);

    Spot integrator =
        d.activeWhile(() -> d.on(ContC.I_SEL) && automatic.getAsBoolean())
            .element(
                616,
                Y,
                102,
                "integral",
                ContC.TI,
                () -> d.on(ContC.I_SEL) && (d.on(ContC.INT_HOLD) || d.on(ContC.I_ITL_ON)),
                List.of(d.line(ContC.TI), d.line(ContC.INT_HOLD), d.line(ContC.I_ITL_ON)));
    Spot i = d.lever(700, Y, ContC.I_SEL, false);
    d.wire(gain.right(), integrator.left());
    d.wire(integrator.right(), i.left());
    d.wire(i.right(), total.left());
    d.reading(756, Y - 20, ContC.LMN_I);

    Spot derivative =
        d.activeWhile(() -> d.on(ContC.D_SEL) && automatic.getAsBoolean())
            .element(616, 196, 102, "derivative", ContC.TD, ContC.TM_LAG);
    Spot rate = d.lever(700, 196, ContC.D_SEL, false);
    d.wire(gain.right(), derivative.left());
    d.wire(derivative.right(), rate.left());
    d.corner(rate.right(), total.bottom());
    d.reading(756, 176, ContC.LMN_D);

    Spot forward = d.activeWhile(automatic).sum(842, Y, false);
    d.wire(total.right(), forward.left());
    d.route(d.terminal(842, 42, ContC.DISV).bottom(), forward.top());
    d.wire(forward.right(), mode.contact(false));
    Point2D manual = d.activeWhile(() -> d.on(ContC.MAN_ON)).terminal(850, 204, ContC.MAN).top();
    d.route(manual, new Point2D(manual.getX(), mode.contact(true).getY()), mode.contact(true));

    Spot limit =
        d.always()
            .element(
                982,
                mode.y(),
                118,
                "limit",
                ContC.LMN_HLM,
                () -> d.on(ContC.QLMN_HLM) || d.on(ContC.QLMN_LLM),
                List.of(
                    () -> (d.on(ContC.QLMN_HLM) ? "▲ " : "") + d.line(ContC.LMN_HLM).get(),
                    () -> (d.on(ContC.QLMN_LLM) ? "▼ " : "") + d.line(ContC.LMN_LLM).get()));
    Spot scale = d.element(1076, 42, 110, "scale", ContC.LMN_FAC, ContC.LMN_OFF);
    Spot output = d.terminal(1096, mode.y(), ContC.LMN);
    d.wire(mode.right(), limit.left());
    d.route(limit.top(), new Point2D(limit.x(), scale.y()), scale.left());
    d.route(scale.bottom().add(20, 0), output.top());
    d.route(output.bottom(), d.terminal(1096, 204, ContC.LMN_PER).top());
  }

  private static void contS(Diagram d) {
    Spot gain = error(d);
    Spot mode = d.always().lever(770, Y + 14, ContS.LMNS_ON, true);
    Spot stops =
        d.element(
            850,
            mode.y(),
            96,
            "stops",
            ContS.LMNR_HS,
            () -> d.on(ContS.LMNR_HS) || d.on(ContS.LMNR_LS),
            List.of(d.line(ContS.LMNR_HS), d.line(ContS.LMNR_LS)));
    Spot former = d.element(974, mode.y(), 122, "pulseFormer", ContS.PULSE_TM, ContS.BREAK_TM);
    d.wire(mode.right(), stops.left());
    d.wire(stops.right(), former.left());
    outputs(d, former.right(), ContS.QLMNUP, ContS.QLMNDN);

    Spot owed = d.activeWhile(() -> !d.on(ContS.LMNS_ON)).sum(582, Y, true);
    Spot element =
        d.element(
            668,
            Y,
            112,
            "threeStep",
            ContS.PULSE_TM,
            () -> false,
            List.of(() -> "± " + Numbers.showFixed(d.get(ContS.THRESHOLD), 2) + " %"));
    Spot integrator = d.element(668, 214, 130, "positionLessIntegral", ContS.TI, ContS.MTR_TM);
    d.wire(gain.right(), owed.left());
    d.route(d.terminal(582, 42, ContS.DISV).bottom(), owed.top());
    d.wire(owed.right(), element.left());
    d.wire(element.right(), mode.contact(false));
    d.route(former.bottom(), new Point2D(former.x(), integrator.y()), integrator.right());
    d.corner(integrator.left(), owed.bottom());
    d.reading(616, 160, ContS.FEEDBACK);
    d.activeWhile(() -> !d.on(ContS.LMNS_ON) && d.get(ContS.TI) > 0)
        .route(
            gain.bottom(),
            new Point2D(gain.x(), integrator.y() + 16),
            integrator.left().add(0, 16));

    Spot manual =
        d.activeWhile(() -> d.on(ContS.LMNS_ON))
            .element(770, 42, 96, "manual", ContS.LMNUP, ContS.LMNDN);
    d.route(
        manual.bottom().add(-36, 0),
        new Point2D(manual.x() - 36, mode.contact(true).getY()),
        mode.contact(true));
  }

  private static void pulseGen(Diagram d) {
    BooleanSupplier automatic = () -> !d.on(PulseGen.MAN_ON);
    Spot mode = d.lever(850, Y + 14, PulseGen.MAN_ON, true);
    outputs(d, mode.right(), PulseGen.QPOS_P, PulseGen.QNEG_P);
    Spot input = d.activeWhile(automatic).terminal(70, Y, PulseGen.INV);
    Spot modulator =
        d.element(
            640,
            Y,
            190,
            "modulator",
            PulseGen.PER_TM,
            PulseGen.P_B_TM,
            PulseGen.SYN_ON,
            PulseGen.CYCLE);
    d.wire(modulator.right(), mode.contact(false));
    List<BooleanSupplier> chosen =
        List.of(
            () -> d.on(PulseGen.STEP3_ON),
            () -> !d.on(PulseGen.STEP3_ON) && d.on(PulseGen.ST2BI_ON),
            () -> !d.on(PulseGen.STEP3_ON) && !d.on(PulseGen.ST2BI_ON));
    for (int i = 0; i < chosen.size(); i++) {
      BooleanSupplier selected = chosen.get(i);
      Spot curve =
          d.activeWhile(() -> automatic.getAsBoolean() && selected.getAsBoolean())
              .element(
                  330,
                  Y + 72 * (i - 1),
                  220,
                  List.of("threeStepCurve", "bipolar", "monopolar").get(i),
                  PulseGen.STEP3_ON,
                  i == 0 ? PulseGen.RATIOFAC : PulseGen.ST2BI_ON);
      d.wire(input.right(), curve.left());
      d.wire(curve.right(), modulator.left());
    }
    d.activeWhile(() -> d.on(PulseGen.MAN_ON))
        .wire(
            d.element(700, 204, 120, "manual", PulseGen.POS_P_ON, PulseGen.NEG_P_ON).right(),
            mode.contact(true));
  }

  private static void outputs(Diagram d, Point2D from, Variable upper, Variable lower) {
    d.activeWhile(() -> d.on(upper)).wire(from, d.terminal(1096, from.getY() - 30, upper).left());
    d.activeWhile(() -> d.on(lower)).wire(from, d.terminal(1096, from.getY() + 30, lower).left());
  }
}
