package loopdesk.core.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One measured quantity. Its times ascend, in seconds; NaN is a gap. The arrays must not change.
 */
public final class Signal {
  private final Heading heading;
  private final double[] time;
  private final double[] values;
  private final List<String> notes;

  public Signal(Heading heading, double[] time, double[] values, List<String> notes) {
    this.heading = heading;
    this.time = time;
    this.values = values;
    this.notes = List.copyOf(notes);
  }

  public Heading heading() {
    return heading;
  }

  public double[] time() {
    return time;
  }

  public double[] values() {
    return values;
  }

  public int size() {
    return time.length;
  }

  /** What was doubtful about its cells. */
  public List<String> notes() {
    return notes;
  }

  /** How often the value differs from the last one that was measured. */
  int changes() {
    double[] known = Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    return (int) IntStream.range(1, known.length).filter(i -> known[i] != known[i - 1]).count();
  }

  /** Whether it is made of whole numbers that go one way in almost every row, as a counter's do. */
  boolean counts() {
    double[] known =
        Arrays.stream(values).filter(value -> !Double.isNaN(value)).limit(10_000).toArray();
    long up = IntStream.range(1, known.length).filter(i -> known[i] > known[i - 1]).count();
    long down = IntStream.range(1, known.length).filter(i -> known[i] < known[i - 1]).count();
    return known.length >= 8
        && Math.max(up, down) >= 0.9 * (known.length - 1)
        && Arrays.stream(known).allMatch(value -> value == Math.rint(value));
  }

  @Override
  public String toString() {
    return heading.label();
  }
}
