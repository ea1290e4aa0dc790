package loopdesk.core.tcont;

import static loopdesk.core.tcont.TcontCp.CONZ_ON;
import static loopdesk.core.tcont.TcontCp.CON_ZONE;
import static loopdesk.core.tcont.TcontCp.CYCLE;
import static loopdesk.core.tcont.TcontCp.CYCLE_P;
import static loopdesk.core.tcont.TcontCp.D_F;
import static loopdesk.core.tcont.TcontCp.GAIN;
import static loopdesk.core.tcont.TcontCp.INPUT;
import static loopdesk.core.tcont.TcontCp.I_ITL_ON;
import static loopdesk.core.tcont.TcontCp.LMN_FAC;
import static loopdesk.core.tcont.TcontCp.LMN_HLM;
import static loopdesk.core.tcont.TcontCp.LMN_LLM;
import static loopdesk.core.tcont.TcontCp.MAN_ON;
import static loopdesk.core.tcont.TcontCp.PER_TM;
import static loopdesk.core.tcont.TcontCp.PFAC_SP;
import static loopdesk.core.tcont.TcontCp.PHASE;
import static loopdesk.core.tcont.TcontCp.PULSE_ON;
import static loopdesk.core.tcont.TcontCp.P_B_TM;
import static loopdesk.core.tcont.TcontCp.QLMN_HLM;
import static loopdesk.core.tcont.TcontCp.QLMN_LLM;
import static loopdesk.core.tcont.TcontCp.SELECT;
import static loopdesk.core.tcont.TcontCp.STATUS_H;
import static loopdesk.core.tcont.TcontCp.TD;
import static loopdesk.core.tcont.TcontCp.TI;
import static loopdesk.core.tcont.TcontCp.TUN_ON;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import loopdesk.core.base.Texts;
import loopdesk.core.block.Inspection;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Mode;

/** Why an FB58 is not working, or not as well as it could, as far as its instance shows. */
final class TcontCpChecks {
  private static final Texts TEXT = Texts.of("findings");

  private TcontCpChecks() {}

  static void inspect(Instance db, Consumer<Finding> report) {
    Inspection check = new Inspection(db, report);
    INPUT.inspect(db, check);
    check.warn(db.mode() == Mode.MANUAL, MAN_ON, "manual");
    if (db.mode() == Mode.AUTOMATIC) {
      check.limits(QLMN_HLM, LMN_HLM, QLMN_LLM, LMN_LLM);
    }
    check.warn(db.get(GAIN) == 0, GAIN, "noGain");
    check.warn(db.get(LMN_FAC) == 0, LMN_FAC, "zeroFactor", LMN_FAC);
    check.warn(db.get(TI) == 0, TI, "noIntegral", "TI = 0");
    check.warn(db.get(TI) > 0 && db.bool(I_ITL_ON), I_ITL_ON, "integralHeld", I_ITL_ON);
    check.warn(
        db.get(TI) > 0 && db.real(CYCLE) > db.real(TI) / 10, CYCLE, "slowSampling", CYCLE, TI);
    check.warn(db.get(PFAC_SP) < 0 || db.get(PFAC_SP) > 1, PFAC_SP, "outsideAdvice", PFAC_SP, 0, 1);
    check.warn(db.get(SELECT) < 0 || db.get(SELECT) > 3, SELECT, "outsideAdvice", SELECT, 0, 3);
    if (db.get(TD) > 0) {
      check.warn(db.get(D_F) < 5 || db.get(D_F) > 10, D_F, "outsideAdvice", D_F, 5, 10);
      check.warn(
          db.get(TD) < 0.999 * db.get(CYCLE) * db.get(D_F) / 2,
          TD,
          "adviceAtLeast",
          TD,
          "CYCLE · D_F/2");
    }
    if (db.bool(CONZ_ON)) {
      check.warn(db.get(TD) == 0, CONZ_ON, "tcont.zoneWithoutD");
      check.warn(
          db.get(CON_ZONE) * Math.abs(db.get(GAIN)) < 100,
          CON_ZONE,
          "tcont.narrowZone",
          TcontCpSets.zone(db.get(GAIN)));
      check.tell(db.get(GAIN) < 0, CONZ_ON, "tcont.zoneCooling");
    }
    if (db.bool(PULSE_ON)) {
      pulses(db, check);
    }
    int phase = db.integer(PHASE);
    check.tell(phase == TcontCpTuner.READY, TUN_ON, "tcont.ready");
    check.warn(db.mode() == Mode.TUNING, TUN_ON, "tcont.running");
    doubts(db).forEach(doubt -> report.accept(Finding.warning(STATUS_H, doubt)));
  }

  private static void pulses(Instance db, Inspection check) {
    double period = 1.001 * db.get(PER_TM);
    check.tell(db.get(CYCLE_P) > period / 50, CYCLE_P, "adviceAtMost", CYCLE_P, "PER_TM/50");
    check.warn(db.get(P_B_TM) > period / 10, P_B_TM, "adviceAtMost", P_B_TM, "PER_TM/10");
    check.warn(db.get(CYCLE) > period, CYCLE, "adviceAtMost", CYCLE, PER_TM);
    check.warn(
        db.get(TI) > 0 && db.get(PER_TM) > 1.001 * db.get(TI) / 5,
        PER_TM,
        "adviceAtMost",
        PER_TM,
        "TI/5");
  }

  /** What STATUS_H has against the last tuning, in words. */
  static List<String> doubts(Instance db) {
    int status = db.integer(STATUS_H);
    if (status < TcontCpTuner.DOUBTFUL) {
      return List.of();
    }
    List<String> keys =
        (status >= 30_000
                ? IntStream.of(status)
                : IntStream.of(10, 100, 1000).map(place -> status / place % 10 * place))
            .mapToObj(code -> "tcont.status." + code)
            .filter(TEXT::has)
            .toList();
    return (keys.isEmpty() ? List.of("tcont.status.other") : keys)
        .stream().map(key -> STATUS_H + " = " + status + ": " + TEXT.get(key)).toList();
  }
}
