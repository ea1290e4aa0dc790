package loopdesk.core.block;

import java.util.function.Consumer;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/** The checks that controllers share, on one instance. Keys are those of the findings' texts. */
@Internal
public final class Inspection {
  private static final Texts TEXT = Texts.of("findings");

  private final Instance db;
  private final Consumer<Finding> report;

  public Inspection(Instance db, Consumer<Finding> report) {
    this.db = db;
    this.report = report;
  }

  public void restart(Variable restart) {
    if (db.bool(restart)) {
      report.accept(Finding.error(restart, TEXT.get("restart")));
    }
  }

  public void analogInput(Variable word, Variable selected, Variable factor) {
    warn(
        !db.bool(selected) && db.integer(word) != 0,
        selected,
        "peripheralUnused",
        db.integer(word));
    warn(db.bool(selected) && db.get(factor) == 0, factor, "zeroFactor", factor);
    overrange(word, db.bool(selected));
  }

  public void overrange(Variable word, boolean used) {
    int value = db.integer(word);
    if (Signals.isFault(value)) {
      report.accept(
          new Finding(
              used ? Finding.Severity.ERROR : Finding.Severity.WARNING,
              word.name(),
              TEXT.get(value > 0 ? "overflow" : "underflow", word, value)));
    }
  }

  /** A reset time below the cycle is out of range, and is reported as that. */
  public void sampling(Variable cycle, Variable reset) {
    warn(
        db.get(reset) >= db.get(cycle) && db.get(cycle) > db.get(reset) / 10,
        cycle,
        "slowSampling",
        cycle,
        reset);
  }

  public void warn(boolean condition, Variable variable, String key, Object... arguments) {
    if (condition) {
      report.accept(Finding.warning(variable, TEXT.get(key, arguments)));
    }
  }

  /** The limits' flags say nothing in manual, so ask only in automatic. */
  public void limits(Variable atHigh, Variable high, Variable atLow, Variable low) {
    warn(db.bool(atHigh), high, "atHighLimit", db.get(high));
    warn(db.bool(atLow), low, "atLowLimit", db.get(low));
  }

  /** {@code push} is positive while the controller wants to open the valve. */
  public void stops(Variable open, Variable closed, double push) {
    boolean both = db.bool(open) && db.bool(closed);
    warn(both, open, "bothStops");
    warn(!both && push > 0 && db.bool(open), open, "fullyOpen");
    warn(!both && push < 0 && db.bool(closed), closed, "fullyClosed");
  }

  public void tell(boolean condition, Variable variable, String key, Object... arguments) {
    if (condition) {
      report.accept(Finding.info(variable, TEXT.get(key, arguments)));
    }
  }
}
