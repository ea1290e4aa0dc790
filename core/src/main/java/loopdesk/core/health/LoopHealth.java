package loopdesk.core.health;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import org.jspecify.annotations.Nullable;

/**
 * What was found of one loop. It is small, whatever the length of the record.
 *
 * @param diagnoses the gravest first
 * @param stiction null for "cannot tell"
 * @param valveProven whether a model of a faulty valve explains this loop's own signals
 * @param exhibits null if the loop was never long enough in automatic
 * @param stretches those that are good enough to tune from, the clearest first
 */
@Internal
public record LoopHealth(
    String name,
    LoopKind kind,
    Setup setup,
    Measures measures,
    List<Diagnosis> diagnoses,
    @Nullable Oscillation oscillation,
    @Nullable Boolean stiction,
    boolean valveProven,
    Curves trend,
    @Nullable Exhibits exhibits,
    List<Period> stretches) {

  /** From one time to another, on the clock of {@link LoopData#start}. */
  public record Period(double from, double to) {}

  public LoopHealth {
    diagnoses =
        diagnoses.stream().sorted(Comparator.comparingDouble(one -> -one.weight())).toList();
  }

  public boolean has(Cause cause) {
    return diagnoses.stream().anyMatch(one -> one.cause() == cause);
  }

  public Optional<Diagnosis> gravest() {
    return diagnoses.stream().findFirst();
  }

  public boolean isFaulty() {
    return diagnoses.stream().anyMatch(one -> one.cause().isFault());
  }

  /** Whether new parameters can mend its gravest fault. */
  public boolean needsTuning() {
    return gravest().filter(one -> one.cause().isOfTuning()).isPresent();
  }

  /** For ranking: by the gravest fault, and among equals by how far it swings the output. */
  public double badness() {
    double swing = oscillation == null ? 0 : oscillation.outputSize();
    return gravest().map(one -> one.weight() + 1).orElse(0.0) + 4 * swing / (swing + 10);
  }

  /** The gravest finding in a word or two. */
  public String verdict() {
    return gravest().map(Diagnosis::title).orElse(Texts.of("health").get("healthy"));
  }

  /** One sentence on what to do. */
  public String advice() {
    return gravest().map(one -> one.cause().advice()).orElse(Texts.of("health").get("healthy.do"));
  }

  /** With another explanation of its oscillation, which other loops have suggested. */
  public LoopHealth explainedBy(Diagnosis cause) {
    Set<Cause> replaced =
        EnumSet.of(
            Cause.STICTION,
            Cause.BACKLASH,
            Cause.TIGHT_TUNING,
            Cause.TOO_MUCH_INTEGRAL,
            Cause.OSCILLATION,
            Cause.OUTSIDE);
    return new LoopHealth(
        name,
        kind,
        setup,
        measures,
        Stream.concat(
                diagnoses.stream().filter(one -> !replaced.contains(one.cause())), Stream.of(cause))
            .toList(),
        oscillation,
        Boolean.TRUE.equals(stiction) ? null : stiction,
        valveProven,
        trend,
        exhibits,
        stretches);
  }
}
