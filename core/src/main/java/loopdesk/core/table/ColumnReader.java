package loopdesk.core.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;

/** Collects a column's cells. What a single cell leaves open is settled when all have been seen. */
final class ColumnReader {
  private static final Texts TEXT = Texts.of("table");
  private static final int MAX_LABELS = 5000;

  private final Heading heading;
  private final CellKind kind;
  private double[] values = new double[64];
  private int size;
  private int unreadable;
  private String firstUnreadable = "";
  private int firstUnreadableLine;
  private int firstUnreadableRow;

  private final Map<String, Integer> labels = new LinkedHashMap<>();

  private final Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
  private final Map<DecimalMark, BitSet> doubtful = new EnumMap<>(DecimalMark.class);
  private String firstDoubtful = "";
  private boolean whole;
  private boolean paddedDoubtful;
  private String unit = "";

  /** The rows at which the date changes. */
  private final NavigableMap<Integer, StampCell.WrittenDate> dates = new TreeMap<>();

  private boolean clock;
  private boolean zoned;
  private boolean twoParts = true;

  ColumnReader(Heading heading, CellKind kind) {
    this.heading = heading;
    this.kind = kind;
  }

  void add(String cell, int line) {
    double value =
        cell.isEmpty()
            ? Double.NaN
            : switch (kind) {
              case NUMBER, EMPTY -> number(cell);
              case STAMP -> stamp(cell);
              case TEXT ->
                  labels.size() < MAX_LABELS
                      ? labels.computeIfAbsent(cell, added -> labels.size())
                      : Double.NaN;
            };
    if (Double.isNaN(value)
        && kind != CellKind.TEXT
        && !CellKind.isMissing(cell)
        && unreadable++ == 0) {
      firstUnreadable = cell;
      firstUnreadableLine = line;
      firstUnreadableRow = size;
    }
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    values[size++] = value;
  }

  private double number(String cell) {
    NumberCell number = NumberCell.parse(cell);
    if (number == null) {
      return Double.NaN;
    }
    double value = number.value();
    if (unit.isEmpty()
        && !number.unit().isEmpty()
        && !Double.isNaN(UnitPrefixes.factor(number.unit(), heading.unit()))) {
      unit = heading.unit();
    }
    if (!number.unit().isEmpty() && !unit.isEmpty() && !unit.equals(number.unit())) {
      double factor = UnitPrefixes.factor(number.unit(), unit);
      if (!Double.isNaN(factor)) {
        // Whatever changes the prefix has no need to group thousands.
        Optional.ofNullable(number.mark()).ifPresent(marks::add);
        return value * factor;
      }
      // Times may change their unit from row to row too; for anything else it is a slip.
      value *=
          TimeScale.named(number.unit())
              .flatMap(own -> TimeScale.named(unit).map(first -> own.seconds / first.seconds))
              .orElse(Double.NaN);
    } else if (!number.unit().isEmpty()) {
      unit = number.unit();
    }
    DecimalMark mark = number.mark();
    if (mark == null) {
      whole = true;
    } else if (number.doubtful()) {
      doubtful.computeIfAbsent(mark, any -> new BitSet()).set(size);
      firstDoubtful = firstDoubtful.isEmpty() ? cell : firstDoubtful;
      paddedDoubtful |= cell.endsWith("0");
    } else {
      marks.add(mark);
    }
    return value;
  }

  private double stamp(String cell) {
    StampCell stamp = StampCell.parse(cell);
    if (stamp == null) {
      return Double.NaN;
    }
    StampCell.WrittenDate date = stamp.date();
    if (date != null && (dates.isEmpty() || !dates.lastEntry().getValue().equals(date))) {
      dates.put(size, date);
    }
    zoned |= stamp.zoned();
    twoParts &= stamp.twoParts();
    clock |= !Double.isNaN(stamp.clock());
    return Double.isNaN(stamp.clock()) ? 0 : stamp.clock();
  }

  /** The decimal marks that this column leaves no doubt about. */
  Set<DecimalMark> marks() {
    // Beside a plain 999, a 1.000 cannot be a fraction: its zeros would have been dropped too.
    boolean grouped =
        marks.isEmpty() && doubtful.size() == 1 && whole && paddedDoubtful && !mixesMagnitudes();
    return grouped ? Set.of(doubtful.keySet().iterator().next().other()) : marks;
  }

  /**
   * Whether it has numbers like 1,234, whose comma counts as a decimal mark unless something speaks
   * against that.
   */
  boolean hasDoubtfulComma() {
    return doubtful.containsKey(DecimalMark.COMMA);
  }

  /** Whether the doubtful numbers, read as fractions, lie among the plain ones. */
  private boolean mixesMagnitudes() {
    BitSet rows = doubtful.values().iterator().next();
    double largestPlain =
        IntStream.range(0, size)
            .filter(i -> !rows.get(i) && !Double.isNaN(values[i]))
            .mapToDouble(i -> Math.abs(values[i]))
            .max()
            .orElse(0);
    return largestPlain < 100 && rows.stream().allMatch(i -> Math.abs(values[i]) < 100);
  }

  /** {@code elsewhere} has the decimal marks of the whole table. */
  Column finish(TableFormat format, Set<DecimalMark> elsewhere, Separator separator) {
    double[] result = Arrays.copyOf(values, size);
    List<String> notes = new ArrayList<>();
    // One bad cell in the last row is a closing remark, or was cut off by the logger.
    if (unreadable > 1 || (unreadable == 1 && firstUnreadableRow < size - 1)) {
      notes.add(
          TEXT.get(
              "note.unreadable",
              Numbers.quote(heading.name()),
              unreadable,
              firstUnreadableLine,
              Numbers.quote(firstUnreadable)));
    }
    Set<DecimalMark> decimal =
        format.decimal() != null
            ? Set.of(format.decimal())
            : !marks().isEmpty()
                ? marks()
                : elsewhere.isEmpty() && separator == Separator.COMMA
                    ? Set.of(DecimalMark.POINT)
                    : elsewhere;
    doubtful.forEach(
        (mark, rows) -> {
          if (decimal.isEmpty()
              && (mark == DecimalMark.COMMA || separator == Separator.SEMICOLON)) {
            notes.add(
                TEXT.get(
                    "note.decimal", Numbers.quote(firstDoubtful), Numbers.quote(heading.name())));
          }
          if (!decimal.isEmpty() && !decimal.contains(mark)) {
            if (format.decimal() == null && marks().isEmpty()) {
              notes.add(
                  TEXT.get(
                      "note.grouped", Numbers.quote(firstDoubtful), Numbers.quote(heading.name())));
            }
            rows.stream().forEach(row -> result[row] = Math.rint(result[row] * 1000));
          }
        });
    if (!dates.isEmpty()) {
      addDates(result, format.dateOrder() != null ? format.dateOrder() : likelyOrder(notes));
    }
    Column.Content content =
        kind == CellKind.TEXT
            ? Column.Content.TEXT
            : kind != CellKind.STAMP
                ? Column.Content.NUMBER
                : dates.isEmpty()
                    ? (twoParts ? Column.Content.SHORT_CLOCK : Column.Content.CLOCK)
                    : clock ? Column.Content.DATE_AND_CLOCK : Column.Content.DATE;
    return new Column(
        unit.isEmpty() ? heading : heading.withUnit(unit),
        content,
        result,
        List.copyOf(labels.keySet()),
        zoned,
        notes);
  }

  private void addDates(double[] seconds, DateOrder order) {
    dates.forEach(
        (from, date) -> {
          double midnight = date.epochDay(order) * 86_400;
          for (int row = from, to = Objects.requireNonNullElse(dates.higherKey(from), size);
              row < to;
              row++) {
            seconds[row] += midnight;
          }
        });
    Arrays.fill(seconds, 0, dates.firstKey(), Double.NaN);
  }

  /** The order under which most dates exist, and then that in which they span the least time. */
  private DateOrder likelyOrder(List<String> notes) {
    Function<DateOrder, DoubleSummaryStatistics> days =
        order ->
            dates.values().stream()
                .mapToDouble(date -> date.epochDay(order))
                .filter(day -> !Double.isNaN(day))
                .summaryStatistics();
    List<DateOrder> orders =
        Arrays.stream(DateOrder.values())
            .sorted(
                Comparator.comparing(
                    days,
                    Comparator.comparingLong((DoubleSummaryStatistics s) -> -s.getCount())
                        .thenComparingDouble(s -> s.getMax() - s.getMin())))
            .toList();
    DoubleSummaryStatistics best = days.apply(orders.get(0));
    DoubleSummaryStatistics next = days.apply(orders.get(1));
    if (next.getCount() == best.getCount()
        && next.getMax() - next.getMin() > best.getMax() - best.getMin()
        && best.getMax() - best.getMin() >= dates.size()) {
      notes.add(TEXT.get("note.order", orders.get(0).label()));
    }
    return orders.get(0);
  }
}
