package loopdesk.core.tcont;

import java.util.Map;
import java.util.stream.IntStream;
import loopdesk.core.block.Inspection;
import loopdesk.core.db.Instance;
import loopdesk.core.db.SignalPath;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.ProcessInput;
import loopdesk.core.profile.Scales;

/** The process variable's way into both blocks. Temperature modules count in parts of a degree. */
record PeripheralInput(
    Variable direct,
    Variable word,
    Variable selected,
    Variable mode,
    Variable factor,
    Variable offset) {

  /** The counts in one unit, by the mode. */
  private static final double[] COUNTS = {10, 100, Scales.COUNTS};

  double read(Instance db) {
    return db.bool(selected)
        ? db.integer(word) / counts(db) * db.real(factor) + db.real(offset)
        : db.real(direct);
  }

  private double counts(Instance db) {
    int chosen = db.integer(mode);
    return COUNTS[chosen == 0 || chosen == 1 ? chosen : 2];
  }

  Scales scales(Instance db, Scales.Linear output, double low, double high) {
    return new Scales(output, 1, low, high, Scales.Linear.of(db, factor, offset), counts(db));
  }

  ProcessInput describe() {
    return ProcessInput.either(
        direct,
        new ProcessInput.Analog(
            word,
            selected,
            now ->
                new Scales.Linear(now.get(factor) * Scales.COUNTS / counts(now), now.get(offset)),
            this::values));
  }

  /** A scale that is just a temperature module's gets that module's mode. */
  private Map<Variable, Double> values(Scales.Linear scale) {
    int chosen =
        IntStream.range(0, 2)
            .filter(i -> Math.abs(scale.factor() * COUNTS[i] / Scales.COUNTS - 1) < 1e-5)
            .findFirst()
            .orElse(2);
    return Map.of(
        mode, (double) chosen, factor, chosen == 2 ? scale.factor() : 1, offset, scale.offset());
  }

  SignalPath.Element element() {
    return SignalPath.Element.of("scale", mode, factor, offset).when(selected);
  }

  void inspect(Instance db, Inspection check) {
    check.analogInput(word, selected, factor);
    check.warn(
        db.bool(selected) && (db.integer(mode) < 0 || db.integer(mode) > 2),
        mode,
        "outsideAdvice",
        mode,
        0,
        2);
  }
}
