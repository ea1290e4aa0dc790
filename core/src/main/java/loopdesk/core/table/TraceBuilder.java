package loopdesk.core.table;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import org.jspecify.annotations.Nullable;

/** Gives each column of a table its times, whichever of the usual shapes the table has. */
final class TraceBuilder {
  private static final Texts TEXT = Texts.of("table");
  private static final Pattern TAG =
      Pattern.compile(
          "(?i)var ?name|tag([ _]?name)?|name|signal|variable|point|channel|item|sensor|messstelle|_field");
  private static final Pattern VALUE = Pattern.compile("(?i)(var|real|_)?value|val|wert|messwert");
  private static final String RUNTIME_STOPPED = "$RT_OFF$";

  private final Table table;
  private final TableFormat format;
  private final Set<String> notes;
  private final List<Signal> signals = new ArrayList<>();

  TraceBuilder(Table table, TableFormat format) {
    this.table = table;
    this.format = format;
    notes = new LinkedHashSet<>(table.notes);
  }

  Trace build() {
    TimeAxis axis = mainAxis();
    notes.addAll(axis.notes());
    int[] untimed =
        IntStream.range(0, table.rowCount() - 1)
            .filter(row -> Double.isNaN(axis.seconds()[row]))
            .toArray();
    if (untimed.length > 0 && axis.notes().isEmpty() && ownTimes(axis).size() < 2) {
      notes.add(TEXT.get("note.untimed", untimed.length, table.lines[untimed[0]]));
    }
    Optional<Column> tags = find(TAG, Column.Content.TEXT);
    Optional<Column> values = find(VALUE, Column.Content.NUMBER);
    List<Heading> headings;
    if (tags.isPresent() && values.isPresent()) {
      addTags(axis, tags.get(), values.get());
      headings = signals.stream().map(Signal::heading).toList();
    } else {
      addColumns(axis);
      headings = table.headings();
    }
    DoubleSummaryStatistics times =
        signals.stream()
            .filter(signal -> signal.size() > 0)
            .flatMapToDouble(
                signal -> DoubleStream.of(signal.time()[0], signal.time()[signal.size() - 1]))
            .summaryStatistics();
    if (times.getCount() == 0) {
      throw new InputException(TEXT.get("noSignals"));
    }
    double start =
        axis.epoch() == TimeAxis.Epoch.NONE
                && axis.scale() != null
                && Math.abs(times.getMin()) < 1e6
            ? 0
            : times.getMin();
    // Seconds since 1970 are good to a microsecond; what lies below that is rounding.
    DoubleUnaryOperator shift = start == 0 ? t -> t : t -> Math.rint((t - start) * 1e6) / 1e6;
    IdentityHashMap<double[], double[]> shifted = new IdentityHashMap<>();
    List<Signal> result =
        signals.stream()
            .map(
                signal ->
                    new Signal(
                        signal.heading(),
                        shifted.computeIfAbsent(
                            signal.time(), time -> Arrays.stream(time).map(shift).toArray()),
                        signal.values(),
                        signal.notes()))
            .toList();
    return new Trace(
        result,
        headings,
        origin(axis.epoch(), start),
        axis.columns().stream().map(Column::heading).toList(),
        axis.scale(),
        List.copyOf(notes));
  }

  private static @Nullable Instant origin(TimeAxis.Epoch epoch, double start) {
    if (epoch == TimeAxis.Epoch.NONE || !(start > 0 && start < 8e9)) {
      return null;
    }
    Instant written = Instant.ofEpochMilli(Math.round(start * 1000));
    return epoch == TimeAxis.Epoch.UTC
        ? written
        : LocalDateTime.ofInstant(written, ZoneOffset.UTC)
            .atZone(ZoneId.systemDefault())
            .toInstant();
  }

  private TimeAxis mainAxis() {
    String time = format.time().strip();
    if (format.period() > 0) {
      return TimeAxis.regular(table.rowCount(), format.period());
    }
    boolean tagged =
        find(TAG, Column.Content.TEXT).isPresent()
            && find(VALUE, Column.Content.NUMBER).isPresent();
    // A row for each tag and sample is offered as a table whose first column is the time.
    if (time.isEmpty() || (tagged && time.matches("(?i)1|time"))) {
      return TimeAxis.around(table, TimeAxis.guess(table), format);
    }
    Column column;
    try {
      column = table.column(time);
    } catch (InputException unknown) {
      List<String> parts = Pattern.compile("[+,]").splitAsStream(time).toList();
      if (parts.size() < 2 || parts.size() > 3) {
        throw unknown;
      }
      return TimeAxis.of(parts.stream().map(table::column).toList(), format);
    }
    return TimeAxis.around(table, column, format);
  }

  private Optional<Column> find(Pattern name, Column.Content content) {
    return table.columns.stream()
        .filter(
            column ->
                column.content() == content && name.matcher(column.heading().name()).matches())
        .findFirst();
  }

  /**
   * InfluxDB spreads a series' name over several columns; those that vary tell the series apart.
   */
  private Function<Integer, String> tagOf(Column tags) {
    List<Column> varying =
        table.columns.stream().filter(column -> column.labels().size() > 1).toList();
    return tags.heading().text().equals("_field") && !varying.isEmpty()
        ? row ->
            varying.stream()
                .map(column -> column.label(row))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("."))
        : tags::label;
  }

  /** A row for each tag and sample, as WinCC logs them. */
  private void addTags(TimeAxis axis, Column tags, Column values) {
    Column validity = find(Pattern.compile("(?i)validity"), Column.Content.NUMBER).orElse(null);
    Column quality =
        find(Pattern.compile("(?i)quality|status|qualität"), Column.Content.TEXT).orElse(null);
    Map<String, List<Integer>> rowsByTag =
        IntStream.range(0, table.rowCount())
            .boxed()
            .collect(Collectors.groupingBy(tagOf(tags), LinkedHashMap::new, Collectors.toList()));
    List<Integer> stops = rowsByTag.getOrDefault(RUNTIME_STOPPED, List.of());
    IntPredicate isGood =
        row ->
            !tags.label(row).equals(RUNTIME_STOPPED)
                && (validity == null || validity.values()[row] == 1)
                && (quality == null
                    || !quality.label(row).toLowerCase(Locale.ROOT).startsWith("bad"));
    rowsByTag.forEach(
        (tag, rows) -> {
          if (!tag.isEmpty() && !tag.startsWith("$RT_")) {
            RowOrder order =
                RowOrder.of(
                    table,
                    axis,
                    Stream.concat(rows.stream(), stops.stream()).mapToInt(row -> row).sorted(),
                    notes);
            double[] samples =
                Arrays.stream(order.rows())
                    .mapToDouble(row -> isGood.test(row) ? values.values()[row] : Double.NaN)
                    .toArray();
            signals.add(
                new Signal(
                    Heading.of(signals.size() + 2, tag, "", List.of()),
                    order.seconds(),
                    samples,
                    values.notes()));
          }
        });
  }

  /** A column for each signal. Some tools put a time column of its own before each of them. */
  private void addColumns(TimeAxis main) {
    List<Column> times = ownTimes(main);
    boolean grouped = times.size() > 1 && format.period() == 0;
    TimeAxis axis = main;
    RowOrder order = RowOrder.of(table, main, IntStream.range(0, table.rowCount()), notes);
    List<Column> numbers =
        table.columns.stream()
            .filter(
                column ->
                    column.content() == Column.Content.NUMBER
                        && !main.columns().contains(column)
                        && !(grouped && times.contains(column)))
            .toList();
    BitSet filled = new BitSet();
    numbers.forEach(
        column ->
            IntStream.range(0, table.rowCount())
                .filter(row -> !Double.isNaN(column.values()[row]))
                .forEach(filled::set));
    for (Column column : table.columns) {
      if (grouped
          && times.contains(column)
          && !axis.columns().contains(column)
          && column.known().findAny().isPresent()) {
        axis = TimeAxis.around(table, column, format);
        order = RowOrder.of(table, axis, IntStream.range(0, table.rowCount()), notes);
      } else if (numbers.contains(column)
          && !axis.columns().contains(column)
          && column.known().findAny().isPresent()) {
        signals.add(signal(column, order, filled));
      }
    }
  }

  private List<Column> ownTimes(TimeAxis main) {
    return table.columns.stream()
        .filter(
            column ->
                table.header.scope()
                    ? column.heading().text().matches("Time( \\d+)?")
                        && column.heading().unit().equals("ms")
                    : startsGroup(column, main))
        .toList();
  }

  /** Whether a column is the same kind of time as the main one, and stands between signals. */
  private boolean startsGroup(Column column, TimeAxis main) {
    int index = column.heading().number() - 1;
    Column model = main.columns().isEmpty() ? column : main.columns().get(0);
    boolean alike =
        column.content() == model.content()
            && (column.content().isStamp()
                || (column.heading().isTime() && stem(column).equals(stem(model))));
    return alike
        && index + 1 < table.columns.size()
        && table.columns.get(index + 1).content() == Column.Content.NUMBER
        && !stem(table.columns.get(index + 1)).equals(stem(column));
  }

  private static String stem(Column column) {
    return column.heading().text().replaceAll("[\\d._ ]", "");
  }

  /**
   * In a column that is mostly empty beside filled ones, an empty cell means that the signal was
   * not logged at that moment. Only a row that is empty throughout is a gap then.
   */
  private static Signal signal(Column column, RowOrder order, BitSet filled) {
    double[] values =
        Arrays.stream(order.rows()).mapToDouble(row -> column.values()[row]).toArray();
    IntPredicate isSkipped = i -> Double.isNaN(values[i]) && filled.get(order.rows()[i]);
    long skipped = IntStream.range(0, values.length).filter(isSkipped).count();
    long resumed =
        IntStream.range(1, values.length)
            .filter(i -> isSkipped.test(i - 1) && !Double.isNaN(values[i]))
            .count();
    if (skipped < 0.3 * values.length || resumed < 0.3 * (column.known().count() - 1)) {
      return new Signal(column.heading(), order.seconds(), values, column.notes());
    }
    int[] kept = IntStream.range(0, values.length).filter(isSkipped.negate()).toArray();
    return new Signal(
        column.heading(),
        Arrays.stream(kept).mapToDouble(i -> order.seconds()[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> values[i]).toArray(),
        column.notes());
  }
}
