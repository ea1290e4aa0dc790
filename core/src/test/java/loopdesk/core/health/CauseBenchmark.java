package loopdesk.core.health;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Seeded simulations of each cause: how often the right one is named, and how often a wrong one.
 */
public final class CauseBenchmark {
  static final Map<MadeLoop.Fault, Cause> RIGHT =
      new EnumMap<>(
          Map.of(
              MadeLoop.Fault.STICTION, Cause.STICTION,
              MadeLoop.Fault.BACKLASH, Cause.BACKLASH,
              MadeLoop.Fault.TIGHT, Cause.TIGHT_TUNING,
              MadeLoop.Fault.INTEGRAL, Cause.TOO_MUCH_INTEGRAL,
              MadeLoop.Fault.OUTSIDE, Cause.OUTSIDE,
              MadeLoop.Fault.SLUGGISH, Cause.SLUGGISH));

  private CauseBenchmark() {}

  static LoopData data(MadeLoop.Fault fault, long seed) {
    MadeLoop loop = new MadeLoop(fault, seed);
    double[][] run = loop.run(7200);
    return LoopData.of("loop", loop.kind(), 1, run[0], run[1], run[2]);
  }

  /** The gravest cause that is named; an oscillation of unknown cause names none. */
  static Optional<Cause> named(LoopHealth health) {
    return health.diagnoses().stream()
        .map(Diagnosis::cause)
        .filter(RIGHT::containsValue)
        .findFirst();
  }

  /** The arguments are the loops of each kind, and the first seed. */
  public static void main(String[] args) {
    int count = args.length > 0 ? Integer.parseInt(args[0]) : 100;
    int first = args.length > 1 ? Integer.parseInt(args[1]) : 20_000;
    System.out.println("| Simulated | Right | None named | Wrong | Which |\n|---|---|---|---|---|");
    for (MadeLoop.Fault fault : MadeLoop.Fault.values()) {
      int right = 0;
      Map<Cause, Integer> wrong = new EnumMap<>(Cause.class);
      for (int seed = first; seed < first + count; seed++) {
        LoopHealth health = Examination.of(data(fault, seed));
        Optional<Cause> named =
            fault == MadeLoop.Fault.NONE ? health.gravest().map(Diagnosis::cause) : named(health);
        if (named.equals(Optional.ofNullable(RIGHT.get(fault)))) {
          right++;
        } else {
          named.ifPresent(cause -> wrong.merge(cause, 1, Integer::sum));
        }
      }
      int missed = wrong.values().stream().mapToInt(Integer::intValue).sum();
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f %% | %.1f %% | %.1f %% | %s |%n",
          fault,
          100.0 * right / count,
          100.0 * (count - right - missed) / count,
          100.0 * missed / count,
          wrong);
    }
  }
}
