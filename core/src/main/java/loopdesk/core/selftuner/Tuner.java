package loopdesk.core.selftuner;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;

/**
 * The variables that TUN_EC and TUN_ES have in common, as one type names them: the block itself, or
 * one that holds it.
 */
public final class Tuner {
  private static final Texts TEXT = Texts.of("selftuner");

  /** PROCESS.GAIN before the first adaption. */
  static final double UNKNOWN_GAIN = 999;

  /** STATUS_D after an estimate that could not be used. */
  public static final int NO_DESIGN = 4;

  /** Added to STATUS_H and STATUS_C where the estimate is in doubt. */
  static final int DOUBTFUL = 10;

  /** A status word in the user's words, with the remedy if one is needed. */
  public record Diagnosis(Variable word, int code, String meaning, Finding.Severity severity) {}

  private final BlockType type;
  private final String prefix;
  public final Variable sp;
  public final Variable pv;
  public final Variable man;
  public final Variable manOn;
  public final Variable minStep;
  public final Variable testOutput;
  public final Variable phase;
  public final Variable statusH;
  public final Variable statusD;
  public final Variable adaptFirst;
  public final Variable adaptOn;
  public final Variable steady;
  public final Variable processGain;
  final Variable pidOn;
  final Variable strucOn;
  final Variable writeDisabled;
  final Variable cycle;
  final Variable manOut;
  final Variable spOut;
  final Variable gain;
  final Variable ti;
  final Variable manualOut;
  final Variable integralOut;
  final Variable writeOut;
  final Variable lag1;
  final Variable lag2;
  final Variable ambient;

  Tuner(BlockType type, String prefix) {
    this.type = type;
    this.prefix = prefix;
    sp = variable("SP");
    pv = variable("PV");
    man = variable("MAN");
    manOn = variable("MAN_ON");
    minStep = variable("MIN_STEP");
    testOutput = variable("LHLM_TUN");
    phase = variable("PHASE");
    statusH = variable("STATUS_H");
    statusD = variable("STATUS_D");
    adaptFirst = variable("ADAPT1ST");
    adaptOn = variable("ADAPT_ON");
    steady = variable("STEADY");
    processGain = variable("PROCESS.GAIN");
    pidOn = variable("PID_ON");
    strucOn = variable("STRUC_ON");
    writeDisabled = variable("WRITE_DIS");
    cycle = variable("CYCLE");
    manOut = variable("MAN_OUT");
    spOut = variable("SP_OUT");
    gain = variable("GAIN");
    ti = variable("TI");
    manualOut = variable("QMAN_ON");
    integralOut = variable("QI_SEL");
    writeOut = variable("QWRITE");
    lag1 = variable("PROCESS.TM_LAG1");
    lag2 = variable("PROCESS.TM_LAG2");
    ambient = variable("PROCESS.PV00");
  }

  /** Empty unless the type is a self-tuner or holds one. */
  public static Optional<Tuner> in(BlockType type) {
    return Stream.of("", "tuner.")
        .filter(prefix -> type.find(prefix + "ADAPT1ST").isPresent())
        .findFirst()
        .map(prefix -> new Tuner(type, prefix));
  }

  @Internal
  public TunerProfile profile() {
    return new TunerProfile(this);
  }

  public Variable variable(String name) {
    return type.variable(prefix + name);
  }

  /** For what only one of the two tuners has. */
  public Optional<Variable> find(String name) {
    return type.find(prefix + name);
  }

  public Phase phase(Instance db) {
    return Phase.of(db.integer(phase));
  }

  public boolean knowsProcess(Instance db) {
    return db.real(processGain) > 0 && db.real(processGain) != UNKNOWN_GAIN && db.real(lag1) > 0;
  }

  /** Whether an on-line adaption can run: it needs a model and, on a motor valve, its position. */
  public boolean canAdapt(Instance db) {
    return knowsProcess(db) && find("LMNR_ON").map(db::bool).orElse(true);
  }

  /** Says so if, by the model, full output does not reach the setpoint. */
  private Optional<String> weakness(Instance db) {
    double most = db.get(ambient) + 100 * db.get(processGain);
    return knowsProcess(db) && db.get(sp) > most
        ? Optional.of(TEXT.get("finding.weak", most))
        : Optional.empty();
  }

  /** The status words that are not 0. */
  public List<Diagnosis> diagnoses(Instance db) {
    return Stream.of("STATUS_H", "STATUS_D", "STATUS_C")
        .flatMap(
            name ->
                find(name)
                    .filter(word -> db.integer(word) != 0)
                    .map(
                        word -> {
                          int code = db.integer(word);
                          Optional<String> weak = weakness(db).filter(any -> word.equals(statusH));
                          if (weak.isPresent()) {
                            return new Diagnosis(word, code, weak.get(), Finding.Severity.WARNING);
                          }
                          String key =
                              name
                                  + "."
                                  + (code > DOUBTFUL && code <= DOUBTFUL + 3 ? "doubtful" : code);
                          return new Diagnosis(
                              word,
                              code,
                              TEXT.get(TEXT.has(key) ? key : "status.unknown"),
                              code > DOUBTFUL || code == NO_DESIGN
                                  ? Finding.Severity.WARNING
                                  : Finding.Severity.INFO);
                        })
                    .stream())
        .toList();
  }

  static void check(Instance db, Consumer<Finding> report) {
    Tuner tuner = new Tuner(db.type(), "");
    Variable first = db.type().role(Role.MANUAL).orElseThrow();
    if (db.bool(tuner.manOn) || db.bool(first)) {
      report.accept(
          Finding.warning(db.bool(first) ? first : tuner.manOn, TEXT.get("finding.manual")));
    } else if (tuner.phase(db) == Phase.MANUAL && db.integer(tuner.statusD) == NO_DESIGN) {
      report.accept(Finding.error(tuner.pv, TEXT.get("finding.stopped")));
    }
    if (db.bool(tuner.adaptOn) && !tuner.phase(db).isTuning()) {
      report.accept(
          Finding.info(tuner.adaptOn, TEXT.get("finding.waiting", db.get(tuner.minStep))));
    }
    if (tuner.knowsProcess(db) && db.millis(tuner.cycle) > db.millis(tuner.ti) / 10) {
      report.accept(Finding.warning(tuner.cycle, TEXT.get("finding.cycle")));
    }
    double smallest =
        db.real(db.real(tuner.lag2) > db.real(tuner.lag1) / 200 ? tuner.lag2 : tuner.lag1);
    long calls = Math.round(smallest / db.seconds(tuner.cycle));
    if (tuner.knowsProcess(db) && calls < 10) {
      report.accept(
          Finding.warning(
              tuner.cycle, TEXT.get("finding.fewCalls", Numbers.showSeconds(smallest), calls)));
    }
    if (tuner
        .find("MTR_TM")
        .filter(motor -> db.millis(tuner.cycle) > db.millis(motor) / 100)
        .isPresent()) {
      report.accept(Finding.warning(tuner.cycle, TEXT.get("finding.motor")));
    }
    tuner.weakness(db).ifPresent(weak -> report.accept(Finding.warning(tuner.sp, weak)));
    tuner.diagnoses(db).stream()
        .filter(
            each ->
                each.severity != Finding.Severity.INFO
                    && !tuner.weakness(db).equals(Optional.of(each.meaning)))
        .forEach(
            each ->
                report.accept(
                    Finding.warning(
                        each.word, each.word + " = " + each.code + ": " + each.meaning)));
  }
}
