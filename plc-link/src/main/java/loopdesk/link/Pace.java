package loopdesk.link;

import java.util.List;
import java.util.stream.IntStream;
import loopdesk.core.base.Internal;
import loopdesk.core.block.ContC;
import loopdesk.core.plc.LinkLoad;
import loopdesk.core.plc.Span;

/** How fast a CPU answers, and what that allows. */
@Internal
public record Pace(double medianMs, double worstMs, List<Cycle> cycles) {
  static final int LOOP_BYTES = ContC.TYPE.size();

  private static final List<Integer> LOOPS = List.of(1, 5, 10, 20, 50);

  /** Half of the time is left to the screen, to tests and to writes. */
  private static final double RESERVE = 2;

  private static final int STEP_MS = 10;

  /** The shortest cycle for this many loops, each a CONT_C in a DB of its own. */
  public record Cycle(int loops, int requests, long cycleMs) {}

  static Pace of(List<Long> roundTripNanos, int pdu, int cap) {
    double[] ms = roundTripNanos.stream().mapToDouble(nanos -> nanos / 1e6).sorted().toArray();
    double median = (ms[(ms.length - 1) / 2] + ms[ms.length / 2]) / 2;
    double each = RESERVE * Math.max(median, cap == LinkLoad.NO_CAP ? 0 : 1000.0 / cap);
    return new Pace(
        median, ms[ms.length - 1], LOOPS.stream().map(loops -> cycle(loops, pdu, each)).toList());
  }

  private static Cycle cycle(int loops, int pdu, double msPerRequest) {
    List<Span> spans =
        IntStream.rangeClosed(1, loops).mapToObj(db -> Span.inDb(db, 0, LOOP_BYTES)).toList();
    int requests = new ReadPlan(spans, pdu, true).requests();
    long steps = (long) Math.ceil(requests * msPerRequest / STEP_MS);
    return new Cycle(loops, requests, Math.max(1, steps) * STEP_MS);
  }
}
