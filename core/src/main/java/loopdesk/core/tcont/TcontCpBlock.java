package loopdesk.core.tcont;

import static loopdesk.core.tcont.TcontCp.COM_RST;
import static loopdesk.core.tcont.TcontCp.CYCLE;
import static loopdesk.core.tcont.TcontCp.CYCLE_P;
import static loopdesk.core.tcont.TcontCp.ER;
import static loopdesk.core.tcont.TcontCp.INPUT;
import static loopdesk.core.tcont.TcontCp.INTEGRAL;
import static loopdesk.core.tcont.TcontCp.INTEGRAL_REST;
import static loopdesk.core.tcont.TcontCp.I_ITLVAL;
import static loopdesk.core.tcont.TcontCp.LAGGED;
import static loopdesk.core.tcont.TcontCp.LAGGED_REST;
import static loopdesk.core.tcont.TcontCp.LAST_INPUT;
import static loopdesk.core.tcont.TcontCp.LAST_SETPOINT;
import static loopdesk.core.tcont.TcontCp.LIMITED;
import static loopdesk.core.tcont.TcontCp.LMN;
import static loopdesk.core.tcont.TcontCp.LMN_D;
import static loopdesk.core.tcont.TcontCp.LMN_I;
import static loopdesk.core.tcont.TcontCp.LMN_P;
import static loopdesk.core.tcont.TcontCp.LMN_PER;
import static loopdesk.core.tcont.TcontCp.OUTSIDE_ZONE;
import static loopdesk.core.tcont.TcontCp.PER_TM;
import static loopdesk.core.tcont.TcontCp.PHASE;
import static loopdesk.core.tcont.TcontCp.PULSE_ON;
import static loopdesk.core.tcont.TcontCp.PV;
import static loopdesk.core.tcont.TcontCp.P_B_TM;
import static loopdesk.core.tcont.TcontCp.QC_ACT;
import static loopdesk.core.tcont.TcontCp.QLMN_HLM;
import static loopdesk.core.tcont.TcontCp.QLMN_LLM;
import static loopdesk.core.tcont.TcontCp.QPULSE;
import static loopdesk.core.tcont.TcontCp.QTUN_RUN;
import static loopdesk.core.tcont.TcontCp.SELECT;
import static loopdesk.core.tcont.TcontCp.SINCE_EDGE;
import static loopdesk.core.tcont.TcontCp.SINCE_PID;
import static loopdesk.core.tcont.TcontCp.SP_INT;
import static loopdesk.core.tcont.TcontCp.TUN_ON;
import static loopdesk.core.tcont.TcontCp.TUN_ST;
import static loopdesk.core.tcont.TcontCp.VALUE_COUNT;
import static loopdesk.core.tcont.TcontCp.VALUE_SUM;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import loopdesk.core.block.Block;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/** FB58's code: it shares out the calls between the PID part and the pulses, as SELECT says. */
final class TcontCpBlock implements Block {
  private static final int PID_WHEN_DUE = 1;
  private static final int PULSES_ONLY = 2;
  private static final int PID_ALWAYS = 3;

  private static final List<Variable> CLEARED =
      List.of(
          PV,
          LMN,
          LMN_PER,
          QPULSE,
          QLMN_HLM,
          QLMN_LLM,
          ER,
          LMN_P,
          LMN_I,
          LMN_D,
          LAST_INPUT,
          INTEGRAL_REST,
          LAGGED,
          LAGGED_REST,
          LIMITED,
          OUTSIDE_ZONE,
          SINCE_PID,
          SINCE_EDGE,
          VALUE_SUM,
          VALUE_COUNT,
          PHASE,
          QTUN_RUN,
          TUN_ON,
          TUN_ST,
          COM_RST);

  private final Instance db;
  private final TcontCpPid pid;
  private final TcontCpTuner tuner;

  TcontCpBlock(Instance db) {
    this.db = db;
    pid = new TcontCpPid(db);
    tuner = new TcontCpTuner(db);
  }

  @Override
  public Optional<Duration> interval() {
    return db.bool(PULSE_ON) && db.integer(SELECT) != PID_ALWAYS
        ? Optional.of(Duration.ofMillis(Math.round(1000 * Math.min(pulseCycle(), 1e6))))
        : Optional.empty();
  }

  @Override
  public void calledEvery(double seconds) {
    tuner.calledEvery(seconds);
  }

  /** A DB holds the SELECT of whichever of its two calls came last. */
  @Override
  public void detach() {
    db.setInteger(SELECT, 0);
    db.setBool(QC_ACT, true);
    db.setReal(VALUE_SUM, 0);
    db.setInteger(VALUE_COUNT, 0);
  }

  /** What a test had seen is not in the instance, so a copy cannot carry it on. */
  @Override
  public void start() {
    db.setReal(LAST_SETPOINT, db.real(SP_INT));
    if (db.integer(PHASE) != 0) {
      tuner.end();
    }
  }

  @Override
  public void call() {
    if (db.bool(COM_RST)) {
      restart();
      return;
    }
    int select = db.integer(SELECT);
    boolean pulsed = db.bool(PULSE_ON);
    boolean fast = pulsed && select != PID_WHEN_DUE && select != PID_ALWAYS;
    if (fast && db.integer(VALUE_COUNT) < Short.MAX_VALUE) {
      db.setReal(VALUE_SUM, db.real(VALUE_SUM) + INPUT.read(db));
      db.setInteger(VALUE_COUNT, db.integer(VALUE_COUNT) + 1);
    }
    if (select != PULSES_ONLY && (!pulsed || select == PID_ALWAYS || db.bool(QC_ACT))) {
      control();
      db.setBool(QC_ACT, !pulsed);
    }
    if (fast) {
      pulse();
    } else if (!pulsed) {
      db.setBool(QPULSE, false);
    }
  }

  private void restart() {
    CLEARED.forEach(variable -> db.set(variable, 0));
    db.setBool(QC_ACT, true);
    db.setReal(INTEGRAL, db.real(I_ITLVAL));
    db.setReal(LAST_SETPOINT, db.real(SP_INT));
  }

  private void control() {
    int count = db.integer(VALUE_COUNT);
    db.setReal(PV, count > 0 ? db.real(VALUE_SUM) / count : INPUT.read(db));
    db.setReal(VALUE_SUM, 0);
    db.setInteger(VALUE_COUNT, 0);
    TcontCpSets.obey(db);
    pid.run(tuner.run());
  }

  private double pulseCycle() {
    return Math.max(0.001, db.real(CYCLE_P));
  }

  /** The period is not latched: each call compares with the output as it is now. */
  private void pulse() {
    double step = pulseCycle();
    double period = Math.max(1, Math.rint(db.real(PER_TM) / step));
    double least = Math.max(1, db.real(P_B_TM) / step) - 1e-3;
    double share = db.real(LIMITED) / 100 * period;
    double pulse = !(share >= least) ? 0 : period - share < least ? period : Math.rint(share);
    double wanted = db.bool(QPULSE) ? pulse : period - pulse;
    double done = Math.rint(db.real(SINCE_EDGE) / step);
    if (wanted < period && done >= wanted && (done == 0 || done >= least)) {
      db.setBool(QPULSE, !db.bool(QPULSE));
      done = 0;
    }
    db.setReal(SINCE_EDGE, Math.min(Math.max(period, least + 1), done + 1) * step);
    double calls = Math.rint(db.real(SINCE_PID) / step) + 1;
    boolean due = !(calls < Math.rint(db.real(CYCLE) / step));
    db.setReal(SINCE_PID, due ? 0 : calls * step);
    db.setBool(QC_ACT, due || db.bool(QC_ACT));
  }
}
