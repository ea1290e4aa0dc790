package loopdesk.core.compact;

import static loopdesk.core.compact.Compact.CYCLE;
import static loopdesk.core.compact.Compact.DEAD_ZONE;
import static loopdesk.core.compact.Compact.ERROR;
import static loopdesk.core.compact.Compact.ERROR_BITS;
import static loopdesk.core.compact.Compact.GAIN;
import static loopdesk.core.compact.Compact.INPUT;
import static loopdesk.core.compact.Compact.INPUT_PER;
import static loopdesk.core.compact.Compact.INPUT_PER_ON;
import static loopdesk.core.compact.Compact.MANUAL_ENABLE;
import static loopdesk.core.compact.Compact.MINIMUM_OFF_TIME;
import static loopdesk.core.compact.Compact.MINIMUM_ON_TIME;
import static loopdesk.core.compact.Compact.MODE;
import static loopdesk.core.compact.Compact.OUTPUT;
import static loopdesk.core.compact.Compact.OUTPUT_LOWER_LIMIT;
import static loopdesk.core.compact.Compact.OUTPUT_UPPER_LIMIT;
import static loopdesk.core.compact.Compact.SETPOINT;
import static loopdesk.core.compact.Compact.STATE;
import static loopdesk.core.compact.Compact.TI;
import static loopdesk.core.compact.Compact.WARNING;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import loopdesk.core.base.Texts;
import loopdesk.core.block.Inspection;
import loopdesk.core.block.Signals;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/** Why a PID_Compact is not working, with its error and warning bits in words. */
final class CompactChecks {
  private static final Texts TEXT = Texts.of("findings");

  private CompactChecks() {}

  static void inspect(Instance db, Consumer<Finding> report) {
    Inspection check = new Inspection(db, report);
    int state = db.integer(CompactProfile.awaitsStart(db) ? MODE : STATE);
    check.warn(db.isManual(), db.bool(MANUAL_ENABLE) ? MANUAL_ENABLE : MODE, "compact.manual");
    check.warn(state == Codes.INACTIVE, STATE, "compact.inactive");
    check.warn(state == Codes.SUBSTITUTE, STATE, "compact.substitute");
    check.tell(Codes.isTuning(state), STATE, "compact.tuning");
    check.warn(
        db.integer(STATE) == Codes.AUTOMATIC && db.integer(MODE) != Codes.AUTOMATIC,
        MODE,
        "compact.otherMode",
        db.integer(MODE));
    if (db.integer(STATE) == Codes.AUTOMATIC) {
      check.warn(
          db.get(OUTPUT) >= db.get(OUTPUT_UPPER_LIMIT),
          OUTPUT_UPPER_LIMIT,
          "atRangeEnd",
          db.get(OUTPUT));
      check.warn(
          db.get(OUTPUT) <= db.get(OUTPUT_LOWER_LIMIT),
          OUTPUT_LOWER_LIMIT,
          "atRangeEnd",
          db.get(OUTPUT));
    }
    check.overrange(INPUT_PER, db.bool(INPUT_PER_ON));
    check.warn(
        db.bool(INPUT_PER_ON) && db.get(INPUT_PER) == 0 && db.get(INPUT) != 0,
        INPUT_PER_ON,
        "compact.inputUnused");
    double allowed =
        Signals.limit(
            db.get(SETPOINT), CompactInputs.lowestSetpoint(db), CompactInputs.highestSetpoint(db));
    check.warn(Math.abs(allowed - db.get(SETPOINT)) > 0, SETPOINT, "setpointLimited", allowed);
    check.tell(db.get(DEAD_ZONE) > 0, DEAD_ZONE, "compact.deadZone");
    check.warn(db.get(GAIN) == 0, GAIN, "noGain");
    check.warn(db.get(TI) == 0, TI, "noIntegral", "Ti = 0");
    check.warn(
        db.get(TI) > 0 && db.real(CYCLE) > db.real(TI) / 10,
        CYCLE,
        "slowSampling",
        CYCLE.shortName(),
        TI.shortName());
    double cycle = CompactPid.calls(db) * CompactPid.call(db);
    check.tell(Math.abs(cycle / db.get(CYCLE) - 1) > 0.01, CYCLE, "compact.roundedCycle", cycle);
    check.tell(
        CompactPid.calls(db) < 10 && db.get(MINIMUM_ON_TIME) + db.get(MINIMUM_OFF_TIME) > 0,
        CYCLE,
        "compact.coarsePulses",
        100.0 / CompactPid.calls(db));
    bits(
        db,
        ERROR_BITS,
        "compact.error.",
        db.bool(ERROR) ? Finding.Severity.ERROR : Finding.Severity.WARNING,
        report);
    bits(db, WARNING, "compact.warning.", Finding.Severity.INFO, report);
  }

  private static void bits(
      Instance db,
      Variable word,
      String keys,
      Finding.Severity severity,
      Consumer<Finding> report) {
    IntStream.range(0, Integer.SIZE)
        .map(bit -> db.millis(word) & 1 << bit)
        .filter(bit -> bit != 0)
        .mapToObj(Integer::toHexString)
        .forEach(
            hex ->
                report.accept(
                    new Finding(
                        severity,
                        word.name(),
                        word
                            + " 16#"
                            + hex
                            + ": "
                            + TEXT.get(TEXT.has(keys + hex) ? keys + hex : "compact.unknownBit"))));
  }
}
