package loopdesk.core.tcont;

import static loopdesk.core.tcont.TcontCp.COM_RST;
import static loopdesk.core.tcont.TcontCp.CONZ_ON;
import static loopdesk.core.tcont.TcontCp.CON_ZONE;
import static loopdesk.core.tcont.TcontCp.CYCLE;
import static loopdesk.core.tcont.TcontCp.DEADB_W;
import static loopdesk.core.tcont.TcontCp.DISV;
import static loopdesk.core.tcont.TcontCp.D_F;
import static loopdesk.core.tcont.TcontCp.ER;
import static loopdesk.core.tcont.TcontCp.GAIN;
import static loopdesk.core.tcont.TcontCp.GAIN_P;
import static loopdesk.core.tcont.TcontCp.INPUT;
import static loopdesk.core.tcont.TcontCp.INT_HNEG;
import static loopdesk.core.tcont.TcontCp.INT_HPOS;
import static loopdesk.core.tcont.TcontCp.I_ITLVAL;
import static loopdesk.core.tcont.TcontCp.I_ITL_ON;
import static loopdesk.core.tcont.TcontCp.LMN;
import static loopdesk.core.tcont.TcontCp.LMN_D;
import static loopdesk.core.tcont.TcontCp.LMN_FAC;
import static loopdesk.core.tcont.TcontCp.LMN_HLM;
import static loopdesk.core.tcont.TcontCp.LMN_I;
import static loopdesk.core.tcont.TcontCp.LMN_LLM;
import static loopdesk.core.tcont.TcontCp.LMN_OFFS;
import static loopdesk.core.tcont.TcontCp.LMN_P;
import static loopdesk.core.tcont.TcontCp.LMN_PER;
import static loopdesk.core.tcont.TcontCp.LOAD_PID;
import static loopdesk.core.tcont.TcontCp.MAN;
import static loopdesk.core.tcont.TcontCp.MAN_ON;
import static loopdesk.core.tcont.TcontCp.N_PTN;
import static loopdesk.core.tcont.TcontCp.PAR_SAVE_GAIN;
import static loopdesk.core.tcont.TcontCp.PER_TM;
import static loopdesk.core.tcont.TcontCp.PFAC_SP;
import static loopdesk.core.tcont.TcontCp.PHASE;
import static loopdesk.core.tcont.TcontCp.PID_CON_GAIN;
import static loopdesk.core.tcont.TcontCp.PID_ON;
import static loopdesk.core.tcont.TcontCp.PI_CON_GAIN;
import static loopdesk.core.tcont.TcontCp.PULSE_ON;
import static loopdesk.core.tcont.TcontCp.PV;
import static loopdesk.core.tcont.TcontCp.PVPER_ON;
import static loopdesk.core.tcont.TcontCp.PV_IN;
import static loopdesk.core.tcont.TcontCp.QLMN_HLM;
import static loopdesk.core.tcont.TcontCp.QLMN_LLM;
import static loopdesk.core.tcont.TcontCp.QPULSE;
import static loopdesk.core.tcont.TcontCp.QTUN_RUN;
import static loopdesk.core.tcont.TcontCp.SAVE_PAR;
import static loopdesk.core.tcont.TcontCp.SELECT;
import static loopdesk.core.tcont.TcontCp.SP_INT;
import static loopdesk.core.tcont.TcontCp.STATUS_D;
import static loopdesk.core.tcont.TcontCp.STATUS_H;
import static loopdesk.core.tcont.TcontCp.TA;
import static loopdesk.core.tcont.TcontCp.TD;
import static loopdesk.core.tcont.TcontCp.TI;
import static loopdesk.core.tcont.TcontCp.TM_LAG_P;
import static loopdesk.core.tcont.TcontCp.TU;
import static loopdesk.core.tcont.TcontCp.TUN_DLMN;
import static loopdesk.core.tcont.TcontCp.TUN_ON;
import static loopdesk.core.tcont.TcontCp.TUN_ST;
import static loopdesk.core.tcont.TcontCp.UNDO_PAR;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import loopdesk.core.base.Texts;
import loopdesk.core.block.Block;
import loopdesk.core.block.Signals;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Operation;
import loopdesk.core.db.SignalPath;
import loopdesk.core.db.SignalPath.Element;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actions;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.Algorithm;
import loopdesk.core.profile.Commands;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.IdealAlgorithm;
import loopdesk.core.profile.OwnTuner;
import loopdesk.core.profile.PidProfile;
import loopdesk.core.profile.Rehearsal;
import loopdesk.core.profile.Scales;
import loopdesk.core.profile.Weighting;
import loopdesk.core.tuning.fit.Term;

/** TCONT_CP as the rest of Loopdesk sees it. */
final class TcontCpProfile implements Algorithm {
  private final Algorithm ideal = IdealAlgorithm.of(GAIN, TI, TD).filteredBy(TcontCpPid::filter);

  private TcontCpProfile() {}

  static ControllerProfile describe() {
    return new ControllerProfile(
        SP_INT,
        PV,
        LMN,
        new Operation(
            List.of(Operation.Switch.to(Mode.MANUAL, MAN_ON)),
            Optional.of(Operation.ManualValue.before(MAN, LMN, LMN_FAC, LMN_OFFS, true)),
            List.of(),
            TcontCpProfile::isTuning,
            any -> true),
        INPUT.describe(),
        new Actuator.Relays(QPULSE, any -> Optional.empty(), now -> now.bool(PULSE_ON)),
        Optional.of(
            new PidProfile(
                new TcontCpProfile(),
                now ->
                    INPUT.scales(
                        now,
                        Scales.Linear.of(now, LMN_FAC, LMN_OFFS),
                        now.get(LMN_LLM),
                        now.get(LMN_HLM)),
                now -> now.get(DEADB_W),
                Weighting.factor(PFAC_SP),
                Rehearsal.ownCode(TcontCpProfile::rehearse))),
        commands().withTuner(tuner()),
        TcontCpProfile::ownWrites,
        now -> now.get(TI) > 0 && !now.bool(I_ITL_ON),
        now -> now.seconds(CYCLE),
        Optional.of(now -> now.get(LMN)));
  }

  static SignalPath path() {
    return new SignalPath(
        List.of(),
        List.of(INPUT.element()),
        List.of(Element.of("deadBand", DEADB_W).giving(ER)),
        List.of(
            Element.of("gain", GAIN, PFAC_SP).giving(LMN_P),
            Element.of("integral", TI, I_ITL_ON)
                .when(TI)
                .limitingAt(I_ITL_ON, INT_HPOS, INT_HNEG)
                .giving(LMN_I),
            Element.of("derivative", TD, D_F).when(TD).giving(LMN_D)),
        List.of(
            Element.of("zone", CON_ZONE).when(CONZ_ON),
            Element.of("manual", MAN_ON, MAN).when(MAN_ON).limitingAt(MAN_ON),
            Element.of("tuner", PHASE, TUN_DLMN).when(PHASE).limitingAt(QTUN_RUN),
            Element.of("limit", LMN_HLM, LMN_LLM).limitingAt(QLMN_HLM, QLMN_LLM),
            Element.of("scale", LMN_FAC, LMN_OFFS)),
        Optional.of(Element.of("pulseFormer", PER_TM, QPULSE).when(PULSE_ON)),
        List.of(LMN, LMN_PER));
  }

  static boolean isTuning(Instance now) {
    return now.integer(PHASE) >= TcontCpTuner.STEPPING
        && now.integer(PHASE) <= TcontCpTuner.STARTING;
  }

  private static OwnTuner tuner() {
    return new OwnTuner(
        TUN_ON,
        TUN_ST,
        TUN_DLMN,
        TcontCpTuner.LEAST_STEP,
        now ->
            switch (now.integer(PHASE)) {
              case 0 -> now.integer(STATUS_D) != 0 ? OwnTuner.Stage.FINISHED : OwnTuner.Stage.IDLE;
              case TcontCpTuner.READY -> OwnTuner.Stage.READY;
              case TcontCpTuner.CHECKING -> OwnTuner.Stage.CHECKING;
              default -> OwnTuner.Stage.STEPPING;
            },
        TcontCpSets.IN_FORCE,
        Stream.of(TcontCpSets.SAVED, TcontCpSets.DESIGNED, List.of(PID_ON))
            .flatMap(List::stream)
            .toList(),
        List.of(GAIN_P, TU, TA, N_PTN, TM_LAG_P),
        TcontCpChecks::doubts);
  }

  private static Commands commands() {
    return new Commands(
        List.of(
            Commands.Command.cleared(COM_RST),
            Commands.Command.request(TUN_ON, now -> now.integer(PHASE) != 0),
            Commands.Command.request(TUN_ST, now -> isTuning(now) || now.integer(STATUS_H) != 0)
                .onlyIf(
                    now -> now.integer(PHASE) == TcontCpTuner.READY,
                    () -> Texts.of("findings").get("tcont.notReady")),
            Commands.Command.cleared(SAVE_PAR),
            load(UNDO_PAR, now -> now.get(PAR_SAVE_GAIN) != 0)
                .withEffect(now -> now.get(GAIN) == now.get(PAR_SAVE_GAIN)),
            load(LOAD_PID, TcontCpSets::canLoad)
                .withEffect(
                    now ->
                        now.get(GAIN) == now.get(now.bool(PID_ON) ? PID_CON_GAIN : PI_CON_GAIN))),
        Optional.empty());
  }

  private static Commands.Command load(Variable bit, Predicate<Instance> filled) {
    return Commands.Command.cleared(bit)
        .onlyIf(
            filled.and(Instance::isManual),
            () -> Texts.of("findings").get("tcont.cannotLoad", bit));
  }

  /** It clears its commands at any time, and changes its sets only when it tunes or is told to. */
  private static Set<Variable> ownWrites(Instance before, Instance now) {
    Set<Variable> own = new HashSet<>(List.of(COM_RST, TUN_ST, SAVE_PAR, UNDO_PAR, LOAD_PID));
    // By the switch, and not by the mode: an operator may set MAN while the tuner has the output.
    if (!before.bool(MAN_ON) || !now.bool(MAN_ON)) {
      own.add(MAN);
    }
    boolean designed =
        now.integer(STATUS_D) != 0 && now.integer(STATUS_D) != before.integer(STATUS_D);
    if (now.integer(STATUS_H) != 0) {
      own.add(TUN_ON);
    }
    if (designed || before.bool(SAVE_PAR) || now.integer(STATUS_H) != before.integer(STATUS_H)) {
      own.addAll(TcontCpSets.SAVED);
    }
    if (designed || before.bool(UNDO_PAR) || before.bool(LOAD_PID)) {
      own.addAll(TcontCpSets.IN_FORCE);
      own.addAll(TcontCpSets.DESIGNED);
      own.add(PID_ON);
    }
    // It ends in automatic. A whole tuning may lie between two readings, as after a lost link.
    boolean finished =
        isTuning(before) ? now.integer(STATUS_D) != 0 : before.bool(TUN_ON) && designed;
    if (finished && before.bool(MAN_ON) && !now.bool(MAN_ON)) {
      own.add(MAN_ON);
    }
    return own;
  }

  @Override
  public Map<Term, Variable> terms() {
    return ideal.terms();
  }

  @Override
  public OptionalDouble fixedFilter(Instance now) {
    return ideal.fixedFilter(now);
  }

  @Override
  public Actions read(Instance now, double cycle) {
    return ideal.read(now, cycle);
  }

  /**
   * A control zone that is in use goes with the gain. D_F stays unless another lag is asked for.
   */
  @Override
  public Map<Variable, Double> write(Instance now, Actions actions, double cycle) {
    Map<Variable, Double> values = new LinkedHashMap<>(ideal.write(now, actions, cycle));
    double lag = Math.max(actions.lag(), cycle / 2);
    double present = Math.max(actions.td() / TcontCpPid.filter(now), cycle / 2);
    if (actions.hasDerivative() && Math.abs(lag - present) > 0.01 * present) {
      values.put(D_F, Algorithm.gain(Signals.limit(actions.td() / lag, 5, 10)));
    }
    if (now.bool(CONZ_ON) && actions.gain() != 0) {
      values.put(CON_ZONE, Algorithm.gain(TcontCpSets.zone(actions.gain())));
    }
    return values;
  }

  private static DoubleBinaryOperator rehearse(Instance db, Rehearsal.Rest rest) {
    db.resetResults();
    Stream.of(
            COM_RST, PVPER_ON, PULSE_ON, SELECT, INT_HPOS, INT_HNEG, TUN_ON, UNDO_PAR, LOAD_PID,
            DISV)
        .forEach(input -> db.set(input, 0));
    db.setReal(CYCLE, rest.cycleMillis() / 1000.0);
    db.setReal(MAN, (rest.output() - db.real(LMN_OFFS)) / db.real(LMN_FAC));
    db.setBool(I_ITL_ON, !(db.real(TI) > 0));
    db.setReal(I_ITLVAL, db.real(MAN));
    Block code = new TcontCpBlock(db);
    return rest.fromManual(
        (setpoint, value) -> {
          db.setReal(SP_INT, setpoint);
          db.setReal(PV_IN, value);
          code.call();
          return db.real(LMN);
        },
        manual -> db.setBool(MAN_ON, manual));
  }
}
