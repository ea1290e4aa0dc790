package loopdesk.core.block;

import static loopdesk.core.block.ContS.BREAK_TM;
import static loopdesk.core.block.ContS.COM_RST;
import static loopdesk.core.block.ContS.CYCLE;
import static loopdesk.core.block.ContS.DEADB_W;
import static loopdesk.core.block.ContS.DISV;
import static loopdesk.core.block.ContS.ER;
import static loopdesk.core.block.ContS.FEEDBACK;
import static loopdesk.core.block.ContS.GAIN;
import static loopdesk.core.block.ContS.LMNDN;
import static loopdesk.core.block.ContS.LMNRS_ON;
import static loopdesk.core.block.ContS.LMNR_HS;
import static loopdesk.core.block.ContS.LMNR_LS;
import static loopdesk.core.block.ContS.LMNR_SIM;
import static loopdesk.core.block.ContS.LMNS_ON;
import static loopdesk.core.block.ContS.LMNUP;
import static loopdesk.core.block.ContS.MTR_TM;
import static loopdesk.core.block.ContS.PULSE_TM;
import static loopdesk.core.block.ContS.PV;
import static loopdesk.core.block.ContS.PVPER_ON;
import static loopdesk.core.block.ContS.PV_FAC;
import static loopdesk.core.block.ContS.PV_IN;
import static loopdesk.core.block.ContS.PV_OFF;
import static loopdesk.core.block.ContS.PV_PER;
import static loopdesk.core.block.ContS.QLMNDN;
import static loopdesk.core.block.ContS.QLMNUP;
import static loopdesk.core.block.ContS.SP_INT;
import static loopdesk.core.block.ContS.TI;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Operation;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.Commands;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.IdealAlgorithm;
import loopdesk.core.profile.OwnWrites;
import loopdesk.core.profile.PidProfile;
import loopdesk.core.profile.ProcessInput;
import loopdesk.core.profile.Rehearsal;
import loopdesk.core.profile.Scales;
import loopdesk.core.profile.Weighting;

/** CONT_S as the rest of Loopdesk sees it. */
final class ContSProfile {
  private ContSProfile() {}

  static ControllerProfile describe() {
    return new ControllerProfile(
        SP_INT,
        PV,
        LMNR_SIM,
        Operation.of(
            List.of(Operation.Switch.to(Mode.SIGNALS, LMNS_ON)),
            Optional.empty(),
            List.of(LMNUP, LMNDN)),
        ProcessInput.either(PV_IN, new ProcessInput.Analog(PV_PER, PVPER_ON, PV_FAC, PV_OFF)),
        new Actuator.MotorValve(
            QLMNUP,
            QLMNDN,
            Optional.of(LMNR_HS),
            Optional.of(LMNR_LS),
            MTR_TM,
            List.of(PULSE_TM, BREAK_TM),
            Optional.empty(),
            Optional.of(LMNRS_ON)),
        Optional.of(
            new PidProfile(
                IdealAlgorithm.of(GAIN, TI),
                now ->
                    Scales.inPerCent(
                        Scales.Linear.SAME, 0, 100, Scales.Linear.of(now, PV_FAC, PV_OFF)),
                now -> now.get(DEADB_W),
                Weighting.ON_ERROR,
                Rehearsal.ownCode(ContSProfile::rehearse))),
        Commands.NONE,
        OwnWrites.NONE,
        now -> now.get(TI) > 0,
        now -> now.seconds(CYCLE),
        Optional.of(ContSProfile::aim));
  }

  /** The estimated position, and the travel that is still owed or that a signal will make. */
  private static double aim(Instance now) {
    double travel =
        now.bool(LMNS_ON)
            ? 100 * (now.get(LMNUP) - now.get(LMNDN))
            : now.get(ER) * now.get(GAIN) + now.get(DISV) - now.get(FEEDBACK);
    double aim = now.get(LMNR_SIM) + Math.max(-100, Math.min(100, travel));
    return now.bool(LMNRS_ON) ? Math.max(0, Math.min(100, aim)) : aim;
  }

  private static DoubleBinaryOperator rehearse(Instance db, Rehearsal.Rest rest) {
    int cycle = rest.cycleMillis();
    db.resetResults();
    Stream.of(COM_RST, PVPER_ON, LMNUP, LMNDN).forEach(input -> db.setBool(input, false));
    db.setMillis(CYCLE, cycle);
    db.setReal(DISV, rest.output());
    db.setReal(FEEDBACK, rest.output());
    Block code = new ContS(db);
    return rest.fromManual(
        ControllerProfile.of(db.type())
            .actuator()
            .motor()
            .orElseThrow()
            .drivenBy(
                db,
                rest,
                (setpoint, value) -> {
                  db.setReal(SP_INT, setpoint);
                  db.setReal(PV_IN, value);
                  code.call();
                }),
        manualMode -> db.setBool(LMNS_ON, manualMode));
  }
}
