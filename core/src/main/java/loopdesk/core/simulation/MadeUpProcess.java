package loopdesk.core.simulation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import loopdesk.core.block.BasicPid;
import loopdesk.core.block.Signals;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.selftuner.Tuner;

/**
 * A process for a loop whose plant is unknown: it rests at the loop's operating point, can reach
 * the setpoint, and is slow enough for the loop's parameters to be reasonable.
 */
final class MadeUpProcess {
  private MadeUpProcess() {}

  static Instance suiting(Instance db, BlockType type) {
    return Tuner.in(db.type())
        .map(tuner -> forTuner(db, tuner, type))
        .orElseGet(() -> forController(db, type));
  }

  /** The process that the tuner has found, or else a furnace. */
  private static Instance forTuner(Instance db, Tuner tuner, BlockType type) {
    boolean known = tuner.knowsProcess(db);
    Instance process = type.create();
    process.set("GAIN", known ? db.get(tuner.processGain) : 3.5);
    process.set("TM_LAG1", known ? 1000 * db.get(tuner.variable("PROCESS.TM_LAG1")) : 150_000);
    process.set("TM_LAG2", known ? 1000 * db.get(tuner.variable("PROCESS.TM_LAG2")) : 10_000);
    process.set("DISV_OUT", role(db, Role.PROCESS_VALUE) - process.get("GAIN") * output(db));
    tuner.find("MTR_TM").ifPresent(motor -> process.set("MTR_TM", Math.max(1, db.get(motor))));
    return process;
  }

  private static Instance forController(Instance db, BlockType type) {
    boolean counts = db.type().equals(BasicPid.TYPE);
    double scale = value(db, "LMN_FAC", 1);
    double gain = value(db, "GAIN", 1) * scale;
    double cycle = db.cycle().orElse(Duration.ZERO).toMillis() * value(db, "RED_FAC", 1);
    double reset = Math.max(10 * cycle, value(db, counts ? "reset" : "TI", 20_000));
    double rate = counts ? value(db, "rate", 0) : value(db, "D_SEL", 0) * value(db, "TD", 0);
    double output = output(db);
    double measured = role(db, Role.PROCESS_VALUE);
    double range =
        counts
            ? Signals.FULL_SCALE
            : Math.abs(scale) * Math.max(1, value(db, "LMN_HLM", 100) - value(db, "LMN_LLM", 0));

    double through = measured / output * gain;
    double loopGain =
        through > 0 && Double.isFinite(through) ? Math.max(0.3, Math.min(4, through)) : 2;
    loopGain =
        Math.max(loopGain, Math.abs((role(db, Role.SETPOINT) - measured) * gain) / (0.6 * range));
    double delay = Math.max(reset / 12, value(db, "MTR_TM", 0) / 10);

    Instance process = type.create();
    process.set("GAIN", rounded(loopGain / gain));
    process.set("TM_LAG1", rounded(Math.max(reset, 4 * loopGain * delay)));
    process.set("TM_LAG2", rounded(Math.max(rate, delay / 2)));
    process.set("DEAD_TM", Math.min(type.variable("DEAD_TM").max(), rounded(delay / 2)));
    process.set("DISV_OUT", measured - process.get("GAIN") * output);
    type.find("MTR_TM")
        .ifPresent(motor -> process.set(motor, Math.max(1, value(db, "MTR_TM", motor.initial()))));
    return process;
  }

  /** The output that the instance holds. A running valve whose position is unknown is half open. */
  static double output(Instance db) {
    boolean unknown = db.type().find("LMNRS_ON").filter(estimate -> !db.bool(estimate)).isPresent();
    return unknown && role(db, Role.PROCESS_VALUE) != 0 ? 50 : role(db, Role.OUTPUT);
  }

  private static double role(Instance db, Role role) {
    return db.type().role(role).map(db::get).filter(Double::isFinite).orElse(0.0);
  }

  private static double value(Instance db, String name, double otherwise) {
    return Trial.member(db.type(), name)
        .map(db::get)
        .filter(value -> value != 0 && Math.abs(value) < 1e12)
        .orElse(otherwise);
  }

  private static double rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(2)).doubleValue();
  }
}
