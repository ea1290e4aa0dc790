package loopdesk.core.table;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;

/**
 * Some rows of a table in the order of their times, with the faults of clocks and loggers mended.
 *
 * @param rows indices into the table
 * @param seconds the time of each of them
 */
@SuppressWarnings("ArrayRecordComponent") // As long as the table, and never compared.
record RowOrder(int[] rows, double[] seconds) {
  private static final Texts TEXT = Texts.of("table");
  private static final int MAX_RESTARTS = 20;

  static RowOrder of(Table table, TimeAxis axis, IntStream wanted, Collection<String> notes) {
    int[] timed = wanted.filter(row -> Double.isFinite(axis.seconds()[row])).toArray();
    RowOrder order =
        new RowOrder(timed, Arrays.stream(timed).mapToDouble(row -> axis.seconds()[row]).toArray());
    if (order.steps().filter(step -> step < 0).count()
        > 2 * order.steps().filter(step -> step > 0).count()) {
      order = order.pick(IntStream.range(0, timed.length).map(i -> timed.length - 1 - i));
    }
    if (axis.epoch() == TimeAxis.Epoch.LOCAL) {
      order.undoClockChanges(notes);
    }
    if (order.steps().anyMatch(step -> step < 0)) {
      order = order.longestRun(table, notes).sorted();
    }
    order.spreadRepeats(table, axis, notes);
    return order;
  }

  private DoubleStream steps() {
    return IntStream.range(1, seconds.length).mapToDouble(i -> seconds[i] - seconds[i - 1]);
  }

  private double usualStep() {
    double[] steps = steps().filter(step -> step > 0).limit(1000).sorted().toArray();
    return steps.length == 0 ? 0 : steps[steps.length / 2];
  }

  private RowOrder pick(IntStream indices) {
    int[] picked = indices.toArray();
    return new RowOrder(
        Arrays.stream(picked).map(i -> rows[i]).toArray(),
        Arrays.stream(picked).mapToDouble(i -> seconds[i]).toArray());
  }

  private RowOrder sorted() {
    return pick(
        IntStream.range(0, rows.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> seconds[i]))
            .mapToInt(i -> i));
  }

  /** Takes out a jump of one hour in the small hours of a Sunday in spring or autumn. */
  private void undoClockChanges(Collection<String> notes) {
    double usual = usualStep();
    double shift = 0;
    for (int i = 1; i < seconds.length; i++) {
      double jump = seconds[i] + shift - seconds[i - 1] - usual;
      if (usual < 1200
          && Math.abs(Math.abs(jump) - 3600) <= usual + 1
          && Math.abs(seconds[i]) < 1e11) {
        LocalDateTime at = LocalDateTime.ofEpochSecond((long) seconds[i], 0, ZoneOffset.UTC);
        if (at.getDayOfWeek() == DayOfWeek.SUNDAY
            && at.getHour() >= 1
            && at.getHour() <= 4
            && at.getMinute() * 60 <= usual + 1
            && Set.of(3, 4, 9, 10, 11).contains(at.getMonthValue())) {
          shift -= Math.signum(jump) * 3600;
          notes.add(TEXT.get("note.summerTime", at.toLocalDate()));
        }
      }
      seconds[i] += shift;
    }
  }

  /** Where the time starts again over ground that it has covered, sorting would mix two runs. */
  private RowOrder longestRun(Table table, Collection<String> notes) {
    double slack = 10 * usualStep();
    int[] starts =
        IntStream.rangeClosed(0, rows.length)
            .filter(i -> i == 0 || i == rows.length || seconds[i] < seconds[i - 1] - slack)
            .toArray();
    if (starts.length == 2 || starts.length > MAX_RESTARTS) {
      return this;
    }
    int longest =
        IntStream.range(1, starts.length)
            .boxed()
            .max(Comparator.comparingInt(run -> starts[run] - starts[run - 1]))
            .orElseThrow();
    int from = starts[longest - 1];
    int to = starts[longest];
    double[] own = Arrays.stream(seconds, from, to).sorted().toArray();
    IntPredicate isCovered =
        i -> {
          int at = Arrays.binarySearch(own, seconds[i]);
          return at >= 0
              || (at < -1 && -at - 1 < own.length && own[-at - 1] - own[-at - 2] < slack / 7);
        };
    if (IntStream.range(0, rows.length).filter(i -> i < from || i >= to).filter(isCovered).count()
        <= 10) {
      return this;
    }
    notes.add(
        TEXT.get(
            "note.restart",
            table.lines[rows[starts[1]]],
            table.lines[rows[from]],
            table.lines[rows[to - 1]]));
    return pick(IntStream.range(from, to));
  }

  /** A clock that is coarser than the samples stamps several alike; they are spaced out evenly. */
  private void spreadRepeats(Table table, TimeAxis axis, Collection<String> notes) {
    int[] starts =
        IntStream.rangeClosed(0, rows.length)
            .filter(i -> i == 0 || i == rows.length || seconds[i] > seconds[i - 1])
            .toArray();
    int runs = starts.length - 1;
    if (runs < 2
        || IntStream.range(0, runs).filter(run -> starts[run + 1] - starts[run] > 1).count()
            < 0.8 * runs) {
      return;
    }
    List<Column> numbers =
        table.columns.stream()
            .filter(
                column ->
                    column.content() == Column.Content.NUMBER && !axis.columns().contains(column))
            .toList();
    if (IntStream.range(1, rows.length)
        .noneMatch(
            i ->
                seconds[i] == seconds[i - 1]
                    && numbers.stream()
                        .anyMatch(
                            column ->
                                Math.abs(column.values()[rows[i]] - column.values()[rows[i - 1]])
                                    > 0))) {
      return;
    }
    double tick = usualStep();
    int full =
        IntStream.range(0, runs)
            .map(run -> starts[run + 1] - starts[run])
            .sorted()
            .toArray()[runs / 2];
    for (int run = 0; run < runs; run++) {
      int count = starts[run + 1] - starts[run];
      double start = seconds[starts[run]];
      double length = run + 1 < runs ? Math.min(tick, seconds[starts[run + 1]] - start) : tick;
      // The first and the last tick were only partly recorded.
      int slots = run == 0 || run == runs - 1 ? Math.max(count, full) : count;
      for (int i = 0; i < count; i++) {
        seconds[starts[run] + i] = start + length * (i + (run == 0 ? slots - count : 0)) / slots;
      }
    }
    notes.add(TEXT.get("note.spread", Numbers.showSeconds(tick)));
  }
}
