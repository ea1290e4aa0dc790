package loopdesk.core.block;

import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Role;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/**
 * The PID algorithm of the simulator's own controllers. P and D may act on the process variable
 * alone.
 */
final class PidTerms {
  /** The variables that both controllers have. */
  record Variables(
      Variable manual,
      Variable manualValue,
      Variable setpoint,
      Variable input,
      Variable deadBand,
      Variable gain,
      Variable ti,
      Variable td,
      Variable lag,
      Variable withI,
      Variable withD,
      Variable pOnValue,
      Variable dOnValue,
      Variable high,
      Variable low,
      Variable cycle) {
    static Variables declare(Declaration d) {
      return new Variables(
          d.bool("MAN_ON", true).kind(Kind.OPERATING).group("output").in(),
          d.real("MAN", 0)
              .unit(Unit.OUTPUT)
              .kind(Kind.OPERATING)
              .when("MAN_ON")
              .group("output")
              .in(),
          d.real("SP_INT", 0).unit(Unit.PROCESS).kind(Kind.OPERATING).group("error").in(),
          d.real("PV_IN", 0).unit(Unit.PROCESS).kind(Kind.SIGNAL).group("error").in(),
          d.real("DEADB_W", 0).unit(Unit.PROCESS).min(0).group("error").in(),
          d.real("GAIN", 2).factor().unit(Unit.GAIN).group("pid").in(),
          d.time("TI", 20_000).when("I_SEL").group("pid").in(),
          d.time("TD", 0).when("D_SEL").group("pid").in(),
          d.time("TM_LAG", 1000).when("D_SEL").group("pid").in(),
          d.bool("I_SEL", true).group("pid").in(),
          d.bool("D_SEL", false).group("pid").in(),
          d.bool("PFDB_SEL", true).group("pid").in(),
          d.bool("DFDB_SEL", true).group("pid").in(),
          d.real("LMN_HLM", 100).unit(Unit.OUTPUT).group("output").in(),
          d.real("LMN_LLM", 0).unit(Unit.OUTPUT).group("output").in(),
          d.time("CYCLE", 100).min(1).role(Role.CYCLE).group("call").in());
    }
  }

  private final Instance db;
  private final Variables of;
  private final Variable normalisation;
  private double integral;
  private double lagged;
  private double lastError;
  private int structure = -1;

  /** It comes after all the others, so that those keep their addresses. */
  static Variable declareNormalisation(Declaration d) {
    return d.real("NORM_FAC", 1).factor().min(1e-6).kind(Kind.PARAMETER).group("pid").stat();
  }

  PidTerms(Instance db, Variables of, Variable normalisation) {
    this.normalisation = normalisation;
    this.db = db;
    this.of = of;
  }

  /**
   * The limited output of this call.
   *
   * @param last the output so far, from which a first call or a changed structure goes on without a
   *     bump
   * @param forced the output in manual; NaN in automatic
   * @param segmented false keeps P and D on the error, whatever the switches say
   */
  double step(double last, double forced, boolean segmented) {
    double gain = db.real(of.gain) / db.real(normalisation);
    double value = db.real(of.input);
    double error = Signals.deadBand(db.real(of.setpoint) - db.real(of.input), db.real(of.deadBand));
    boolean pOnValue = segmented && db.bool(of.pOnValue) && db.bool(of.withI);
    boolean dOnValue = segmented && db.bool(of.dOnValue);
    double p = gain * (pOnValue ? -value : error);
    double watched = dOnValue ? -value : error;
    int now = (pOnValue ? 1 : 0) + (dOnValue ? 2 : 0);
    double cycle = Math.max(1, db.millis(of.cycle));
    double before = lastError;
    lastError = error;
    if (!Double.isNaN(forced) || now != structure) {
      double output = limit(Double.isNaN(forced) ? last : forced);
      structure = now;
      lagged = watched;
      integral = output - p;
      return output;
    }
    double lag = Math.max(db.millis(of.lag), cycle / 2) + cycle / 2;
    double d = db.bool(of.withD) ? gain * (watched - lagged) * db.millis(of.td) / lag : 0;
    lagged += (watched - lagged) * cycle / lag;
    double move = gain * (error + before) * cycle / Math.max(2.0 * db.millis(of.ti), cycle);
    // The integral goes up to a limit and no further.
    double room = (move > 0 ? db.real(of.high) : db.real(of.low)) - (p + integral + d);
    integral =
        !db.bool(of.withI)
            ? 0
            : integral
                + (move > 0
                    ? Math.min(move, Math.max(0, room))
                    : Math.max(move, Math.min(0, room)));
    return limit(p + integral + d);
  }

  private double limit(double output) {
    return Math.max(db.real(of.low), Math.min(db.real(of.high), output));
  }
}
