package loopdesk.core.tuning;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import loopdesk.core.block.BasicPid;
import loopdesk.core.block.Block;
import loopdesk.core.block.ContC;
import loopdesk.core.block.ContS;
import loopdesk.core.block.ControllerBlocks;
import loopdesk.core.db.Instance;

/**
 * The block's own code, running on a copy of its instance from a state of rest. A type whose code
 * Loopdesk does not have is played by a CONT_C with the same actions, limits and dead band.
 */
final class BlockRun {
  private BlockRun() {}

  static boolean isOwnCode(TunedBlock block) {
    return List.of(ContC.TYPE, ContS.TYPE, BasicPid.TYPE).contains(block.type());
  }

  /**
   * One call for each evaluation: from setpoint and process variable to the actuator's position.
   */
  static DoubleBinaryOperator start(TunedBlock block, OperatingPoint rest, int cycleMillis) {
    if (block.type().equals(BasicPid.TYPE)) {
      return basic(block.controller(), rest, cycleMillis);
    }
    if (block.type().equals(ContS.TYPE)) {
      return step(block.controller(), rest, cycleMillis);
    }
    DoubleBinaryOperator controller = continuous(block, rest, cycleMillis);
    if (!block.isStepController()) {
      return controller;
    }
    double travel = 100.0 * cycleMillis / Math.max(1, block.value("MTR_TM", 0));
    double[] position = {rest.input()};
    return (setpoint, value) ->
        position[0] +=
            Math.max(
                -travel, Math.min(travel, controller.applyAsDouble(setpoint, value) - position[0]));
  }

  private static Block bind(Instance db) {
    return ControllerBlocks.ALL.stream()
        .filter(definition -> definition.type().equals(db.type()))
        .findFirst()
        .orElseThrow()
        .bind(db);
  }

  private static Instance standIn(TunedBlock block) {
    Instance db = ContC.TYPE.create();
    db.set(ContC.CYCLE, Math.rint(block.cycle() * 1000));
    db.set(ContC.LMN_HLM, block.outputHigh());
    db.set(ContC.LMN_LLM, block.outputLow());
    db.set(ContC.DEADB_W, block.value("DEADB_ON", 1) * block.value("DEADB_W", 0));
    TunedBlock.of(db).values(block.present()).forEach(db::set);
    return db;
  }

  private static DoubleBinaryOperator continuous(
      TunedBlock block, OperatingPoint rest, int cycleMillis) {
    Instance db = isOwnCode(block) ? block.controller() : standIn(block);
    db.resetResults();
    Stream.of(ContC.COM_RST, ContC.PVPER_ON, ContC.INT_HOLD, ContC.I_ITL_ON)
        .forEach(input -> db.setBool(input, false));
    double manual = (rest.input() - db.real(ContC.LMN_OFF)) / db.real(ContC.LMN_FAC);
    double bias = db.bool(ContC.I_SEL) ? 0 : manual;
    // The P action sees only this share of a setpoint step; the feed-forward input takes the rest
    // back.
    double share = (1 - block.value("PFDB_SEL", 0)) * block.value("PFAC_SP", 1);
    double withheld = db.bool(ContC.P_SEL) ? (1 - share) * db.real(ContC.GAIN) : 0;
    db.setMillis(ContC.CYCLE, cycleMillis);
    db.setReal(ContC.MAN, manual);
    Block code = bind(db);
    DoubleBinaryOperator call =
        (setpoint, value) -> {
          db.setReal(ContC.SP_INT, setpoint);
          db.setReal(ContC.PV_IN, value);
          db.setReal(ContC.DISV, bias - withheld * (setpoint - rest.output()));
          code.call();
          return db.real(ContC.LMN);
        };
    return fromManual(call, rest, manualMode -> db.setBool(ContC.MAN_ON, manualMode));
  }

  private static DoubleBinaryOperator step(Instance db, OperatingPoint rest, int cycleMillis) {
    db.resetResults();
    Stream.of(ContS.COM_RST, ContS.PVPER_ON, ContS.LMNUP, ContS.LMNDN)
        .forEach(input -> db.setBool(input, false));
    db.setMillis(ContS.CYCLE, cycleMillis);
    db.setReal(ContS.DISV, rest.input());
    db.setReal(ContS.FEEDBACK, rest.input());
    double travel = 100.0 * cycleMillis / Math.max(cycleMillis, db.millis(ContS.MTR_TM));
    double[] position = {rest.input()};
    Block code = bind(db);
    DoubleBinaryOperator call =
        (setpoint, value) -> {
          db.setReal(ContS.SP_INT, setpoint);
          db.setReal(ContS.PV_IN, value);
          db.setBool(ContS.LMNR_HS, position[0] >= 100);
          db.setBool(ContS.LMNR_LS, position[0] <= 0);
          code.call();
          position[0] =
              Math.max(
                  0,
                  Math.min(
                      100,
                      position[0]
                          + (db.bool(ContS.QLMNUP)
                              ? travel
                              : db.bool(ContS.QLMNDN) ? -travel : 0)));
          return position[0];
        };
    return fromManual(call, rest, manualMode -> db.setBool(ContS.LMNS_ON, manualMode));
  }

  private static DoubleBinaryOperator basic(Instance db, OperatingPoint rest, int cycleMillis) {
    db.setReal(BasicPid.SAMPLE, cycleMillis);
    db.setInteger(BasicPid.OUT, counts(rest.input()));
    Block code = bind(db);
    DoubleBinaryOperator call =
        (setpoint, value) -> {
          db.setInteger(BasicPid.SP, counts(setpoint));
          db.setInteger(BasicPid.PV, counts(value));
          code.call();
          return db.integer(BasicPid.OUT);
        };
    return fromManual(call, rest, manualMode -> db.setBool(BasicPid.MODE_REQ, !manualMode));
  }

  private static int counts(double value) {
    return (int) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(value)));
  }

  /** Goes from manual to automatic at rest, as an operator would. */
  private static DoubleBinaryOperator fromManual(
      DoubleBinaryOperator call, OperatingPoint rest, Consumer<Boolean> setManual) {
    for (boolean manual : new boolean[] {true, false}) {
      setManual.accept(manual);
      double unused = call.applyAsDouble(rest.output(), rest.output());
    }
    return call;
  }
}
