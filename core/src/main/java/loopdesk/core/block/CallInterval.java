package loopdesk.core.block;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Plc;

/**
 * Infers how often a CONT_C is really called from how its I action moves: each call adds {@code
 * GAIN · ER · CYCLE/TI}. It judges only stretches in which the error is steady enough to be known
 * between readings. Not thread-safe.
 */
public final class CallInterval {
  private static final Texts TEXT = Texts.of("findings");
  private static final int LEAST_READINGS = 16;
  private static final int MOST_READINGS = 2000;
  private static final double STEADY = 0.4;
  private static final double TOLERANCE = 1.3;
  private static final Duration POLL = Duration.ofMillis(40);
  private static final Duration LONGEST_WATCH = Duration.ofMillis(3500);

  private record Point(double seconds, double input, double integral) {}

  private final List<Point> run = new ArrayList<>();
  private double[] settings = {};
  private List<Finding> findings = List.of();
  private OptionalDouble seconds = OptionalDouble.empty();

  /** Watches an instance in a CPU for a few seconds at most, and gives what that shows. Blocks. */
  public static List<Finding> watch(Plc plc, BlockType type, Location location) {
    CallInterval interval = new CallInterval();
    for (long i = 0; i < LONGEST_WATCH.dividedBy(POLL) && interval.seconds.isEmpty(); i++) {
      interval.observe(plc.read(type, location), plc.nanos());
      if (interval.run.isEmpty()) {
        break;
      }
      plc.await(POLL);
    }
    return interval.findings();
  }

  /** Takes a reading of any instance; one that is no CONT_C and holds none is ignored. */
  public void observe(Instance instance, long nanos) {
    if (instance.type().equals(ContC.TYPE)) {
      observe(instance, ContC.CYCLE, nanos / 1e9);
    } else {
      instance.type().parts().stream()
          .filter(part -> part.type().equals(ContC.TYPE))
          .findFirst()
          .ifPresent(
              part ->
                  observe(
                      instance.part(part),
                      instance.type().role(Role.CYCLE).orElse(part.member(ContC.CYCLE)),
                      nanos / 1e9));
    }
  }

  /** The interval, once it is known. */
  public OptionalDouble seconds() {
    return seconds;
  }

  /** What the last telling stretch showed, until CYCLE is changed. */
  public List<Finding> findings() {
    return findings;
  }

  private void observe(Instance db, Variable blamed, double now) {
    double[] present = {db.get(ContC.CYCLE), db.get(ContC.GAIN), db.get(ContC.TI)};
    if (!Arrays.equals(present, settings)) {
      if (settings.length == 0 || settings[0] != present[0]) {
        findings = List.of();
        seconds = OptionalDouble.empty();
      }
      settings = present;
      run.clear();
    }
    Point point = new Point(now, db.get(ContC.GAIN) * db.get(ContC.ER), db.get(ContC.LMN_I));
    if (!run.isEmpty() && now <= run.get(run.size() - 1).seconds) {
      return;
    }
    if (!run.isEmpty() && !continues(point, db.seconds(ContC.TI))) {
      run.clear();
    }
    if (integrates(db) && Math.abs(point.input) > 0) {
      run.add(point);
      judge(db, blamed);
    } else {
      run.clear();
    }
  }

  private static boolean integrates(Instance db) {
    return db.bool(ContC.I_SEL)
        && db.millis(ContC.CYCLE) > 0
        && db.millis(ContC.TI) >= db.millis(ContC.CYCLE)
        && Stream.of(
                ContC.COM_RST,
                ContC.MAN_ON,
                ContC.INT_HOLD,
                ContC.I_ITL_ON,
                ContC.QLMN_HLM,
                ContC.QLMN_LLM)
            .noneMatch(db::bool);
  }

  private boolean continues(Point next, double resetTime) {
    Point last = run.get(run.size() - 1);
    return run.size() < MOST_READINGS
        && next.seconds - last.seconds < Math.max(1, resetTime / 4)
        && (next.integral - last.integral) * next.input >= 0
        && run.stream()
            .allMatch(
                point -> next.input / point.input > STEADY && point.input / next.input > STEADY);
  }

  /**
   * Measures from the first call that was seen to the last, so that part of a call does not count.
   */
  private void judge(Instance db, Variable blamed) {
    int[] moves =
        IntStream.range(1, run.size())
            .filter(i -> run.get(i).integral != run.get(i - 1).integral)
            .toArray();
    double cycle = db.seconds(ContC.CYCLE);
    double resolution = 50 * Math.ulp(db.real(ContC.LMN_I));
    if (moves.length == 0) {
      double watched = run.get(run.size() - 1).seconds - run.get(0).seconds;
      if (watched > Math.max(15, 5 * cycle)
          && Math.abs(expected(0, run.size() - 1, db)) > 1000 * resolution) {
        findings = List.of(Finding.warning(blamed, TEXT.get("notCalled")));
      }
      return;
    }
    int first = moves[0];
    int last = moves[moves.length - 1];
    double moved = run.get(last).integral - run.get(first).integral;
    if (moves.length >= 3 && last - first >= LEAST_READINGS && Math.abs(moved) > resolution) {
      double ratio = expected(first, last, db) / moved;
      seconds = OptionalDouble.of(cycle * ratio);
      String real =
          Numbers.showSeconds(
              new BigDecimal(cycle * ratio).round(new MathContext(2)).doubleValue());
      findings =
          ratio < TOLERANCE && ratio > 1 / TOLERANCE
              ? List.of()
              : List.of(
                  Finding.warning(
                      blamed,
                      TEXT.get(
                          ratio > 1 ? "calledSlower" : "calledFaster",
                          Numbers.showSeconds(cycle),
                          real,
                          Numbers.show(Math.max(ratio, 1 / ratio), 2))));
      run.subList(0, last - 1).clear();
    }
  }

  /** What the I action would have moved by if the block were called every CYCLE. */
  private double expected(int from, int to, Instance db) {
    return IntStream.range(from, to)
            .mapToDouble(
                i ->
                    (run.get(i).input + run.get(i + 1).input)
                        / 2
                        * (run.get(i + 1).seconds - run.get(i).seconds))
            .sum()
        / db.seconds(ContC.TI);
  }
}
