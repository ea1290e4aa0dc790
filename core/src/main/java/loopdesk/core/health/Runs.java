package loopdesk.core.health;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/** Stretches of samples, as the set bits of a {@link BitSet}. */
final class Runs {
  private Runs() {}

  /** From one sample up to another. */
  record Run(int from, int to) {
    int size() {
      return to - from;
    }
  }

  static BitSet where(int count, IntPredicate test) {
    BitSet bits = new BitSet(count);
    for (int i = 0; i < count; i++) {
      if (test.test(i)) {
        bits.set(i);
      }
    }
    return bits;
  }

  /** Those of at least this many samples. */
  static List<Run> of(BitSet bits, double shortest) {
    List<Run> runs = new ArrayList<>();
    for (int from = bits.nextSetBit(0); from >= 0; ) {
      int to = bits.nextClearBit(from);
      if (to - from >= shortest) {
        runs.add(new Run(from, to));
      }
      from = bits.nextSetBit(to);
    }
    return runs;
  }

  /** The samples that equal the one before them. */
  static BitSet repeats(double[] x) {
    return where(x.length, i -> i > 0 && x[i] == x[i - 1]);
  }

  /** How many samples a value usually lasts, leaving out the few longest stays. */
  static double usualStay(BitSet repeats, int count) {
    int longest =
        of(repeats, 2).stream()
            .map(Run::size)
            .sorted(Comparator.reverseOrder())
            .limit(3)
            .mapToInt(Integer::intValue)
            .sum();
    return (count - longest) / (double) Math.max(1, count - repeats.cardinality());
  }

  static BitSet bits(List<Run> runs) {
    BitSet bits = new BitSet();
    runs.forEach(run -> bits.set(run.from, run.to));
    return bits;
  }
}
