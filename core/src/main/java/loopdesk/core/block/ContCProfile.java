package loopdesk.core.block;

import static loopdesk.core.block.ContC.COM_RST;
import static loopdesk.core.block.ContC.CYCLE;
import static loopdesk.core.block.ContC.DEADB_W;
import static loopdesk.core.block.ContC.DISV;
import static loopdesk.core.block.ContC.D_SEL;
import static loopdesk.core.block.ContC.GAIN;
import static loopdesk.core.block.ContC.INT_HOLD;
import static loopdesk.core.block.ContC.I_ITL_ON;
import static loopdesk.core.block.ContC.I_SEL;
import static loopdesk.core.block.ContC.LMN;
import static loopdesk.core.block.ContC.LMN_FAC;
import static loopdesk.core.block.ContC.LMN_HLM;
import static loopdesk.core.block.ContC.LMN_LLM;
import static loopdesk.core.block.ContC.LMN_OFF;
import static loopdesk.core.block.ContC.MAN;
import static loopdesk.core.block.ContC.MAN_ON;
import static loopdesk.core.block.ContC.PV;
import static loopdesk.core.block.ContC.PVPER_ON;
import static loopdesk.core.block.ContC.PV_FAC;
import static loopdesk.core.block.ContC.PV_IN;
import static loopdesk.core.block.ContC.PV_OFF;
import static loopdesk.core.block.ContC.PV_PER;
import static loopdesk.core.block.ContC.P_SEL;
import static loopdesk.core.block.ContC.SP_INT;
import static loopdesk.core.block.ContC.TD;
import static loopdesk.core.block.ContC.TI;
import static loopdesk.core.block.ContC.TM_LAG;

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
import loopdesk.core.profile.Weights;

/** CONT_C as the rest of Loopdesk sees it. */
final class ContCProfile {
  private ContCProfile() {}

  static ControllerProfile describe() {
    return new ControllerProfile(
        SP_INT,
        PV,
        LMN,
        Operation.of(
            List.of(Operation.Switch.to(Mode.MANUAL, MAN_ON)),
            Optional.of(Operation.ManualValue.before(MAN, LMN, LMN_FAC, LMN_OFF, false)),
            List.of()),
        ProcessInput.either(PV_IN, new ProcessInput.Analog(PV_PER, PVPER_ON, PV_FAC, PV_OFF)),
        new Actuator.Continuous(),
        Optional.of(
            new PidProfile(
                IdealAlgorithm.of(GAIN, TI, TD, TM_LAG, P_SEL, I_SEL, D_SEL),
                now ->
                    Scales.inPerCent(
                        Scales.Linear.of(now, LMN_FAC, LMN_OFF),
                        now.get(LMN_LLM),
                        now.get(LMN_HLM),
                        Scales.Linear.of(now, PV_FAC, PV_OFF)),
                now -> now.get(DEADB_W),
                Weighting.ON_ERROR,
                Rehearsal.ownCode((db, rest) -> rehearse(db, rest, Weights.ON_ERROR)))),
        Commands.NONE,
        OwnWrites.NONE,
        now -> now.bool(I_SEL) && !now.bool(I_ITL_ON),
        now -> now.seconds(CYCLE),
        Optional.of(now -> now.get(LMN)));
  }

  /** P and D action see only their share of a setpoint step: DISV takes the rest back. */
  static DoubleBinaryOperator rehearse(Instance db, Rehearsal.Rest rest, Weights weights) {
    db.resetResults();
    Stream.of(COM_RST, PVPER_ON, INT_HOLD, I_ITL_ON).forEach(input -> db.setBool(input, false));
    double manual = (rest.output() - db.real(LMN_OFF)) / db.real(LMN_FAC);
    double bias = db.bool(I_SEL) ? 0 : manual;
    double withheld = db.bool(P_SEL) ? (1 - weights.proportional()) * db.real(GAIN) : 0;
    db.setMillis(CYCLE, rest.cycleMillis());
    db.setReal(MAN, manual);
    Block code = new ContC(db);
    // The D action's answer to the share of the setpoint that it is not meant to see.
    double cycle = rest.cycleMillis() / 1000.0;
    double lag = Math.max(db.seconds(TM_LAG), cycle / 2) + cycle / 2;
    double kick =
        db.bool(D_SEL) ? (1 - weights.derivative()) * db.real(GAIN) * db.seconds(TD) / lag : 0;
    double[] lagged = {rest.processValue()};
    return rest.fromManual(
        (setpoint, value) -> {
          db.setReal(SP_INT, setpoint);
          db.setReal(PV_IN, value);
          db.setReal(
              DISV,
              bias - withheld * (setpoint - rest.processValue()) - kick * (setpoint - lagged[0]));
          lagged[0] += (setpoint - lagged[0]) * cycle / lag;
          code.call();
          return db.real(LMN);
        },
        manualMode -> db.setBool(MAN_ON, manualMode));
  }
}
