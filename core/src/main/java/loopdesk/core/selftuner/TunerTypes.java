package loopdesk.core.selftuner;

import static loopdesk.core.db.Kind.COMMAND;
import static loopdesk.core.db.Kind.OPERATING;
import static loopdesk.core.db.Kind.PARAMETER;
import static loopdesk.core.db.Kind.SIGNAL;
import static loopdesk.core.db.Unit.OUTPUT;
import static loopdesk.core.db.Unit.PROCESS;
import static loopdesk.core.db.Unit.SECONDS;

import java.util.stream.Stream;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Role;
import loopdesk.core.db.Unit;

/**
 * The published interfaces of the two tuners. A real instance has statics of its own after them.
 */
final class TunerTypes {
  static final BlockType CONTINUOUS = continuous();
  static final BlockType STEP = step();

  private TunerTypes() {}

  private static BlockType continuous() {
    Declaration d = begin("TUN_EC", 50);
    d.real("LMN", 0).unit(OUTPUT).kind(SIGNAL).group("operation").in();
    manualValue(d);
    test(d);
    d.real("LLLM_TUN", -20).unit(OUTPUT).range(-100, 0).group("test").in();
    d.real("NORM_FAC", 1).factor().min(1e-6).group("connection").in();
    d.bool("MAN_ON", true).kind(OPERATING).group("operation").in();
    switches(d);
    d.bool("PRED_ON", true).group("response").in();
    controllerOutputs(d);
    d.real("RATIOFAC", 1).group("active").out();
    statusWords(d, "PHASE", "STATUS_H", "STATUS_D", "STATUS_C");
    d.bool("QMAN_ON", false).group("connection").out();
    results(d, "KIG_C", Unit.PROCESS_RATE);
    commands(d, "test", "ADAPT1ST", "ADAPT_ON", "STEADY", "COOLID_ON");
    commands(d, "sets", "UNDO_PAR", "SAVE_PAR", "LOAD_PAR");
    d.bool("CONZ_ON", false).group("response").inOut();
    d.real("CON_ZONE", 0).unit(PROCESS).min(0).when("CONZ_ON").group("response").inOut();
    return d.build();
  }

  private static BlockType step() {
    Declaration d = begin("TUN_ES", 51);
    manualValue(d);
    d.real("LMNR", 0).unit(Unit.PERCENT).kind(SIGNAL).when("LMNR_ON").group("operation").in();
    test(d);
    d.real("NORM_FAC", 1).factor().min(1e-6).group("connection").in();
    d.time("PULSE_TM", 0).kind(SIGNAL).group("connection").in();
    d.bool("C_LMNUP", false).kind(SIGNAL).group("connection").in();
    d.bool("C_LMNDN", false).kind(SIGNAL).group("connection").in();
    d.bool("MAN_ON", true).kind(OPERATING).when("LMNR_ON").group("operation").in();
    d.bool("LMNR_HS", false).kind(SIGNAL).group("connection").in();
    d.bool("LMNR_ON", false).group("test").in();
    d.bool("LMNS_ON", true).kind(OPERATING).group("operation").in();
    d.bool("LMNUP", false).kind(OPERATING).when("LMNS_ON").group("operation").in();
    d.bool("LMNDN", false).kind(OPERATING).when("LMNS_ON").group("operation").in();
    switches(d);
    controllerOutputs(d);
    d.time("MTR_TM", 30_000).group("active").out();
    d.real("DEADB_W", 0).unit(PROCESS).group("active").out();
    statusWords(d, "PHASE", "STATUS_H", "STATUS_D");
    Stream.of("QMAN_ON", "QLMNS_ON", "QLMNUP", "QLMNDN")
        .forEach(name -> d.bool(name, false).group("connection").out());
    results(d, "MTR_TM", SECONDS);
    commands(d, "test", "ADAPT1ST", "ADAPT_ON", "STEADY");
    commands(d, "sets", "UNDO_PAR", "SAVE_PAR", "LOAD_PAR");
    return d.build();
  }

  private static Declaration begin(String name, int number) {
    Declaration d =
        new Declaration(name, "selftuner")
            .number(number, false)
            .partial()
            .check(Tuner::check)
            .describedBy(TunerProfile::describe)
            .groups(
                "operation",
                "test",
                "status",
                "active",
                "response",
                "model",
                "sets",
                "old",
                "connection");
    d.real("SP", 0).unit(PROCESS).kind(OPERATING).group("operation").in();
    d.real("PV", 0).unit(PROCESS).kind(SIGNAL).group("operation").in();
    return d;
  }

  private static void manualValue(Declaration d) {
    d.real("MAN", 0)
        .unit(OUTPUT)
        .range(-100, 100)
        .kind(OPERATING)
        .when("MAN_ON")
        .group("operation")
        .in();
  }

  private static void test(Declaration d) {
    d.real("MIN_STEP", 10).unit(PROCESS).min(0).group("test").in();
    d.real("LHLM_TUN", 80).unit(OUTPUT).range(0, 100).group("test").in();
  }

  private static void switches(Declaration d) {
    d.bool("PID_ON", true).group("response").in();
    d.bool("STRUC_ON", false).group("response").in();
    d.bool("WRITE_DIS", false).kind(SIGNAL).group("connection").in();
  }

  private static void controllerOutputs(Declaration d) {
    d.time("CYCLE", 100).min(1).role(Role.CYCLE).group("connection").in();
    d.real("MAN_OUT", 0).unit(OUTPUT).group("connection").out();
    d.real("SP_OUT", 0).unit(PROCESS).group("connection").out();
    d.real("GAIN", 1.5).unit(Unit.GAIN).group("active").out();
    d.time("TI", 3_600_000).group("active").out();
    d.time("TD", 0).group("active").out();
    d.time("TM_LAG", 1000).group("active").out();
  }

  private static void statusWords(Declaration d, String... names) {
    Stream.of(names).forEach(name -> d.integer(name, 0).group("status").out());
  }

  private static void results(Declaration d, String lastOfProcess, Unit itsUnit) {
    d.bool("QI_SEL", true).group("active").out();
    d.bool("QD_SEL", false).group("active").out();
    d.bool("QWRITE", false).group("connection").out();
    d.real("PROCESS.GAIN", Tuner.UNKNOWN_GAIN).unit(Unit.PROCESS_GAIN).group("model").out();
    d.real("PROCESS.TM_LAG1", 0).unit(SECONDS).group("model").out();
    d.real("PROCESS.TM_LAG2", 0).unit(SECONDS).group("model").out();
    d.real("PROCESS.PV00", 0).unit(PROCESS).group("model").out();
    d.real("PROCESS.KIG", 0).unit(Unit.PROCESS_RATE).group("model").out();
    d.real("PROCESS." + lastOfProcess, 0).unit(itsUnit).group("model").out();
    // The sets are outputs, yet the user edits them and then sets LOAD_PAR.
    sets(d, "", PARAMETER, "sets");
    sets(d, "_OLD", Kind.OUTPUT, "old");
    d.real("TU", 0).unit(SECONDS).group("model").out();
    d.real("TA", 0).unit(SECONDS).group("model").out();
  }

  private static void sets(Declaration d, String suffix, Kind kind, String group) {
    d.real("PI_CON" + suffix + ".GAIN", 1.5).unit(Unit.GAIN).kind(kind).group(group).out();
    d.real("PI_CON" + suffix + ".TI", 3600).unit(SECONDS).min(0).kind(kind).group(group).out();
    d.real("PID_CON" + suffix + ".GAIN", 0).unit(Unit.GAIN).kind(kind).group(group).out();
    d.real("PID_CON" + suffix + ".TI", 0).unit(SECONDS).min(0).kind(kind).group(group).out();
    d.real("PID_CON" + suffix + ".TD", 0).unit(SECONDS).min(0).kind(kind).group(group).out();
  }

  private static void commands(Declaration d, String group, String... names) {
    Stream.of(names).forEach(name -> d.bool(name, false).kind(COMMAND).group(group).inOut());
  }
}
