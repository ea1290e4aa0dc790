package loopdesk.core.tcont;

import static loopdesk.core.tcont.TcontS.BREAK_TM;
import static loopdesk.core.tcont.TcontS.COM_RST;
import static loopdesk.core.tcont.TcontS.CYCLE;
import static loopdesk.core.tcont.TcontS.DEADB_W;
import static loopdesk.core.tcont.TcontS.DISV;
import static loopdesk.core.tcont.TcontS.ER;
import static loopdesk.core.tcont.TcontS.GAIN;
import static loopdesk.core.tcont.TcontS.INPUT;
import static loopdesk.core.tcont.TcontS.LMNDN;
import static loopdesk.core.tcont.TcontS.LMNR_HS;
import static loopdesk.core.tcont.TcontS.LMNR_LS;
import static loopdesk.core.tcont.TcontS.LMNS_ON;
import static loopdesk.core.tcont.TcontS.LMNUP;
import static loopdesk.core.tcont.TcontS.MTR_TM;
import static loopdesk.core.tcont.TcontS.PFAC_SP;
import static loopdesk.core.tcont.TcontS.PULSE_TM;
import static loopdesk.core.tcont.TcontS.PV;
import static loopdesk.core.tcont.TcontS.PVPER_ON;
import static loopdesk.core.tcont.TcontS.PV_IN;
import static loopdesk.core.tcont.TcontS.QLMNDN;
import static loopdesk.core.tcont.TcontS.QLMNUP;
import static loopdesk.core.tcont.TcontS.SP_INT;
import static loopdesk.core.tcont.TcontS.TI;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import loopdesk.core.block.Block;
import loopdesk.core.block.Inspection;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Operation;
import loopdesk.core.db.SignalPath;
import loopdesk.core.db.SignalPath.Element;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.Commands;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.IdealAlgorithm;
import loopdesk.core.profile.PidProfile;
import loopdesk.core.profile.Rehearsal;
import loopdesk.core.profile.Scales;
import loopdesk.core.profile.Weighting;

/** TCONT_S as the rest of Loopdesk sees it. It shows no position, so its output is a pulse. */
final class TcontSProfile {
  private static final Actuator.MotorValve MOTOR =
      new Actuator.MotorValve(
          QLMNUP,
          QLMNDN,
          Optional.of(LMNR_HS),
          Optional.of(LMNR_LS),
          MTR_TM,
          List.of(PULSE_TM, BREAK_TM),
          Optional.empty(),
          Optional.empty());

  private TcontSProfile() {}

  static ControllerProfile describe() {
    return new ControllerProfile(
        SP_INT,
        PV,
        QLMNUP,
        Operation.of(
            List.of(Operation.Switch.to(Mode.SIGNALS, LMNS_ON)),
            Optional.empty(),
            List.of(LMNUP, LMNDN)),
        INPUT.describe(),
        MOTOR,
        Optional.of(
            new PidProfile(
                IdealAlgorithm.of(GAIN, TI),
                now -> INPUT.scales(now, Scales.Linear.SAME, 0, 100),
                now -> now.get(DEADB_W),
                Weighting.factor(PFAC_SP),
                Rehearsal.ownCode(TcontSProfile::rehearse))),
        new Commands(List.of(Commands.Command.cleared(COM_RST)), Optional.empty()),
        (before, now) -> Set.of(COM_RST),
        any -> false,
        now -> now.seconds(CYCLE),
        Optional.empty());
  }

  static SignalPath path() {
    return new SignalPath(
        List.of(),
        List.of(INPUT.element()),
        List.of(Element.of("deadBand", DEADB_W).giving(ER)),
        List.of(Element.of("gain", GAIN, PFAC_SP), Element.of("positionLessIntegral", TI, MTR_TM)),
        List.of(
            Element.of("threeStep", PULSE_TM),
            Element.of("manual", LMNS_ON, LMNUP, LMNDN).when(LMNS_ON).limitingAt(LMNS_ON),
            Element.of("stops", LMNR_HS, LMNR_LS).limitingAt(LMNR_HS, LMNR_LS),
            Element.of("pulseFormer", PULSE_TM, BREAK_TM)),
        Optional.empty(),
        List.of(QLMNUP, QLMNDN));
  }

  static void inspect(Instance db, Consumer<Finding> report) {
    Inspection check = new Inspection(db, report);
    INPUT.inspect(db, check);
    double push = db.get(ER) * db.get(GAIN);
    check.warn(db.bool(LMNS_ON), LMNS_ON, "manualSignals", LMNS_ON);
    check.tell(db.bool(LMNS_ON) && db.get(TI) > 0 && Math.abs(push) > 1, ER, "tcont.jump", push);
    check.stops(LMNR_HS, LMNR_LS, db.bool(LMNS_ON) || db.get(TI) == 0 ? 0 : push);
    check.warn(db.get(GAIN) == 0, GAIN, "noGain");
    check.tell(db.get(TI) == 0, TI, "positioner");
    check.warn(
        db.get(TI) > 0 && db.real(CYCLE) > db.real(TI) / 10, CYCLE, "slowSampling", CYCLE, TI);
    double step = 100 * Math.max(db.get(CYCLE), db.get(PULSE_TM)) / db.get(MTR_TM);
    double band = 2 * db.get(DEADB_W) * Math.abs(db.get(GAIN));
    check.tell(db.get(TI) > 0 && step > band, PULSE_TM, "coarsePulse", PULSE_TM, step, band);
  }

  private static DoubleBinaryOperator rehearse(Instance db, Rehearsal.Rest rest) {
    Stream.of(COM_RST, PVPER_ON, LMNUP, LMNDN, DISV).forEach(input -> db.set(input, 0));
    db.setReal(CYCLE, rest.cycleMillis() / 1000.0);
    Block code = new TcontSBlock(db);
    return rest.fromManual(
        MOTOR.drivenBy(
            db,
            rest,
            (setpoint, value) -> {
              db.setReal(SP_INT, setpoint);
              db.setReal(PV_IN, value);
              code.call();
            }),
        manual -> db.setBool(LMNS_ON, manual));
  }
}
