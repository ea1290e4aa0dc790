package loopdesk.core.compact;

import static loopdesk.core.compact.Compact.CANCEL_TUNING_LEVEL;
import static loopdesk.core.compact.Compact.CURRENT_SETPOINT;
import static loopdesk.core.compact.Compact.GAIN;
import static loopdesk.core.compact.Compact.INPUT_LOWER_LIMIT;
import static loopdesk.core.compact.Compact.INPUT_UPPER_LIMIT;
import static loopdesk.core.compact.Compact.INVERT_CONTROL;
import static loopdesk.core.compact.Compact.OUTPUT;
import static loopdesk.core.compact.Compact.OUTPUT_LOWER_LIMIT;
import static loopdesk.core.compact.Compact.OUTPUT_UPPER_LIMIT;
import static loopdesk.core.compact.Compact.PROGRESS;
import static loopdesk.core.compact.Compact.RUN_IN;
import static loopdesk.core.compact.Compact.SCALED_INPUT;
import static loopdesk.core.compact.Compact.SUT_STATE;
import static loopdesk.core.compact.Compact.SUT_TUNE_RULE;
import static loopdesk.core.compact.Compact.TD;
import static loopdesk.core.compact.Compact.TI;
import static loopdesk.core.compact.Compact.TIR_STATE;
import static loopdesk.core.compact.Compact.TIR_TUNE_RULE;

import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.inflection.Inflection;
import loopdesk.core.inflection.Log;
import loopdesk.core.inflection.Measurement;
import org.jspecify.annotations.Nullable;

/**
 * One run of PID_Compact's own tuner. The states and the named rules are published; how it measures
 * is ours.
 */
final class CompactTuner {
  private static final int FAILED = 1;
  private static final int SUCCEEDED = 9900;
  private static final int QUIET_CALLS = 50;

  /** For each rule of fine tuning: shares of the ultimate gain, and of its period for Ti and Td. */
  private static final double[][] FINE_RULES = {
    {0.4, 0.8, 0.12},
    {0.5, 0.6, 0.12},
    {0.25, 1.2, 0.12},
    {0.6, 0.5, 0.125},
    {0.45, 1 / 1.2, 0},
    {0.5, 0, 0}
  };

  /** The state to which a failure leads back. */
  final int former;

  private final Instance db;
  private final boolean fine;
  private final double setpoint;
  private final double before;
  private final double side;
  private final Measurement measurement = new Measurement();
  private final Log log = new Log();
  private final Inflection inflection;
  private @Nullable Relay relay;
  private boolean stepping;
  private double start;
  private long calls;
  private int errors;
  private boolean succeeded;

  CompactTuner(Instance db, int state, int former) {
    this.db = db;
    this.former = former;
    fine = state == Codes.FINE_TUNING;
    setpoint = db.real(CURRENT_SETPOINT);
    before = db.real(OUTPUT);
    double error = setpoint - db.real(SCALED_INPUT);
    side = error < 0 ? -1 : 1;
    boolean far =
        Math.abs(error)
            > Math.max(
                0.3 * (db.real(INPUT_UPPER_LIMIT) - db.real(INPUT_LOWER_LIMIT)),
                0.5 * Math.abs(setpoint));
    stepping = !fine || (far && former != Codes.AUTOMATIC && !db.bool(RUN_IN));
    errors = fine || far ? 0 : Codes.TOO_NEAR;
    inflection = new Inflection(log, measurement, 0, (int) side);
    log.restart(CompactPid.call(db));
    CompactParameters.save(db);
  }

  int errors() {
    return errors;
  }

  boolean hasSucceeded() {
    return succeeded;
  }

  /** The output for this call; NaN once it is over. Any error of the block's ends it. */
  double call(int blockErrors) {
    if (Math.abs(db.real(CURRENT_SETPOINT) - setpoint) > db.real(CANCEL_TUNING_LEVEL)) {
      errors |= Codes.SETPOINT_CHANGED;
    }
    measurement.add(db.real(SCALED_INPUT), db.real(OUTPUT));
    double output =
        (errors | blockErrors) != 0
            ? Double.NaN
            : ++calls <= QUIET_CALLS ? listen() : stepping ? step() : oscillate();
    if (Double.isNaN(output)) {
      db.setInteger(fine ? TIR_STATE : SUT_STATE, succeeded ? SUCCEEDED : FAILED);
      db.setReal(PROGRESS, succeeded ? 100 : 0);
    }
    return output;
  }

  private double listen() {
    if (stepping) {
      db.setInteger(SUT_STATE, 100);
    }
    if (fine) {
      db.setInteger(TIR_STATE, stepping ? -100 : 200);
    }
    start = measurement.level();
    return before;
  }

  /** Pretuning: a step to the limit, and the rule of Chien, Hrones and Reswick for loads. */
  private double step() {
    db.setInteger(SUT_STATE, 200);
    double output =
        db.real(side * CompactPid.gain(db) > 0 ? OUTPUT_UPPER_LIMIT : OUTPUT_LOWER_LIMIT);
    double way = Math.abs(setpoint - start);
    if (calls > QUIET_CALLS + 1) {
      log.add(output, db.real(SCALED_INPUT) - start);
      inflection.update(0.03 * way);
    }
    if (Math.abs(output - before) < 1 || inflection.risen() < -0.1 * way) {
      errors |= Codes.WRONG_RESPONSE;
      return Double.NaN;
    }
    if (!inflection.isPassed() && side * (setpoint - measurement.level()) > 0) {
      return output;
    }
    Codes.warn(db, Codes.NO_INFLECTION, !inflection.isPassed());
    double delay = Math.max(inflection.delay(), 0) + CompactPid.calls(db) * log.cycle();
    double gain = Math.abs(output - before) / (inflection.slope() * delay);
    boolean pi = rule(SUT_TUNE_RULE, 2) == 1;
    adopt((pi ? 0.6 : 0.95) * gain, (pi ? 4 : 2.4) * delay, pi ? 0 : 0.42 * delay);
    db.setInteger(SUT_STATE, errors == 0 ? SUCCEEDED : FAILED);
    stepping = false;
    succeeded = errors == 0 && !fine;
    return fine && errors == 0 ? output : Double.NaN;
  }

  /** Fine tuning: the loop swings round its setpoint under a relay. */
  private double oscillate() {
    Relay swing = relay;
    if (swing == null) {
      swing = new Relay(db, former == Codes.AUTOMATIC, 3 * measurement.noise());
      relay = swing;
    }
    double output = swing.call();
    db.setInteger(TIR_STATE, swing.hasCrossed() ? 500 : former == Codes.AUTOMATIC ? 400 : 300);
    if (swing.isLost()) {
      errors |= Codes.NO_OSCILLATION;
    } else if (swing.isMeasured()) {
      double[] rule = FINE_RULES[rule(TIR_TUNE_RULE, FINE_RULES.length)];
      adopt(rule[0] * swing.ultimateGain(), rule[1] * swing.period(), rule[2] * swing.period());
      succeeded = errors == 0;
      db.setReal(OUTPUT, swing.centre());
    }
    return succeeded || errors != 0 ? Double.NaN : output;
  }

  private int rule(Variable chosen, int rules) {
    boolean known = db.integer(chosen) >= 0 && db.integer(chosen) < rules;
    Codes.warn(db, Codes.BAD_RULE, !known);
    return known ? db.integer(chosen) : 0;
  }

  private void adopt(double gain, double ti, double td) {
    if (!(gain > 0 && Float.isFinite((float) gain))) {
      errors |= fine ? Codes.BAD_PARAMETERS : Codes.WRONG_RESPONSE;
      return;
    }
    db.setBool(INVERT_CONTROL, CompactPid.gain(db) < 0);
    db.setReal(GAIN, gain);
    db.setReal(TI, ti);
    db.setReal(TD, td);
  }
}
