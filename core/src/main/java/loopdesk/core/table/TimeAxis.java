package loopdesk.core.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import org.jspecify.annotations.Nullable;

/**
 * The time of each row of a table, in seconds; NaN for a row that has none.
 *
 * @param columns those that it was made of
 * @param scale the unit of a column of numbers
 */
@SuppressWarnings("ArrayRecordComponent") // As long as the table, and never compared.
record TimeAxis(
    double[] seconds,
    Epoch epoch,
    List<Column> columns,
    @Nullable TimeScale scale,
    List<String> notes) {
  /** What the seconds count from. */
  enum Epoch {
    NONE,
    /** 1970 on the plant's wall clock. */
    LOCAL,
    UTC
  }

  private static final Texts TEXT = Texts.of("table");
  private static final double DAY = 86_400;
  private static final double SPREADSHEET_DAYS_TO_1970 = 25_569;
  private static final double WINDOWS_SECONDS_TO_1970 = 11_644_473_600.0;
  private static final double NET_SECONDS_TO_1970 = 62_135_596_800.0;

  /** For a table without a time column. */
  static TimeAxis regular(int rows, double period) {
    return new TimeAxis(
        IntStream.range(0, rows).mapToDouble(i -> i * period).toArray(),
        Epoch.NONE,
        List.of(),
        null,
        List.of());
  }

  /** The column that most likely holds the time. */
  static Column guess(Table table) {
    List<Predicate<Column>> tests =
        List.of(
            // InfluxDB puts the ends of the query's range before it.
            column -> column.content().isStamp() && column.heading().text().equals("_time"),
            // WinCC's is finer than the stamp beside it, unless a spreadsheet has rounded it.
            column ->
                isWinCc(column)
                    && table.columns.stream()
                        .filter(other -> other.content().isStamp())
                        .allMatch(other -> variety(other) <= variety(column)),
            column ->
                column.content() == Column.Content.NUMBER
                    && column.heading().isTime()
                    && advances(column, 0.3)
                    && !isFraction(table, column),
            column ->
                column.content().isStamp()
                    && column.known().findAny().isPresent()
                    && !standsStill(table, column),
            column ->
                column.content() == Column.Content.NUMBER
                    && column.heading().isTime()
                    && advances(column, 0),
            column ->
                column.content() == Column.Content.NUMBER
                    && advances(column, 0.5)
                    && !column.heading().text().isEmpty()
                    && !column.heading().isCounter(),
            column -> column.content() == Column.Content.NUMBER && advances(column, 0.5));
    return tests.stream()
        .flatMap(test -> table.columns.stream().filter(test))
        .findFirst()
        .orElseThrow(() -> new InputException(TEXT.get("noTime")));
  }

  /** The day number of a spreadsheet, times a million. */
  private static boolean isWinCc(Column column) {
    return column.heading().text().equalsIgnoreCase("Time_ms")
        && column.known().limit(10).anyMatch(value -> value > 3e10 && value < 8e10);
  }

  /**
   * Whether a stamp is the same in every row, like the start of a batch, beside one that is not.
   */
  private static boolean standsStill(Table table, Column column) {
    return column.content() == Column.Content.DATE_AND_CLOCK
        && variety(column) == 1
        && table.columns.stream()
            .anyMatch(
                other -> other.content() == Column.Content.DATE_AND_CLOCK && variety(other) > 1);
  }

  private static long variety(Column column) {
    return column.known().limit(1000).distinct().count();
  }

  /** Whether the values run one way, and this share of the rows brings a new one. */
  private static boolean advances(Column column, double share) {
    double[] known = column.known().toArray();
    long up = IntStream.range(1, known.length).filter(i -> known[i] > known[i - 1]).count();
    long down = IntStream.range(1, known.length).filter(i -> known[i] < known[i - 1]).count();
    return Math.max(up, down) > share * known.length
        && (share == 0 || Math.min(up, down) <= Math.max(up, down) / 50);
  }

  /** Whether a column holds the milliseconds of the stamp before it. */
  private static boolean isFraction(Table table, Column column) {
    int index = column.heading().number() - 1;
    return index > 0
        && table.columns.get(index - 1).content().isStamp()
        && column.content() == Column.Content.NUMBER
        && TimeScale.named(column.heading().text()).equals(Optional.of(TimeScale.MS))
        && column.known().allMatch(value -> value < 1000);
  }

  /** From one column, with the date, time of day or milliseconds that stand beside it. */
  static TimeAxis around(Table table, Column chosen, TableFormat format) {
    List<Column> parts = new ArrayList<>(List.of(chosen));
    int index = chosen.heading().number() - 1;
    IntStream.of(index + 1, index - 1)
        .filter(i -> i >= 0 && i < table.columns.size())
        .mapToObj(table.columns::get)
        .filter(
            other ->
                (isDay(chosen) && other.content().isClock())
                    || (chosen.content().isClock() && isDay(other)))
        .limit(1)
        .forEach(parts::add);
    int after = parts.stream().mapToInt(part -> part.heading().number()).max().orElseThrow();
    if (after < table.columns.size() && isFraction(table, table.columns.get(after))) {
      parts.add(table.columns.get(after));
    }
    return of(parts, format);
  }

  private static boolean isDay(Column column) {
    return column.content() == Column.Content.DATE
        || (column.content() == Column.Content.DATE_AND_CLOCK
            && column.known().allMatch(value -> value % DAY == 0));
  }

  /** The sum of these columns. */
  static TimeAxis of(List<Column> parts, TableFormat format) {
    Column first = parts.get(0);
    List<String> notes = new ArrayList<>();
    boolean dated =
        parts.stream()
            .anyMatch(
                part ->
                    part.content() == Column.Content.DATE
                        || part.content() == Column.Content.DATE_AND_CLOCK);
    double[] seconds = new double[first.values().length];
    Epoch epoch =
        !dated ? Epoch.NONE : parts.stream().anyMatch(Column::zoned) ? Epoch.UTC : Epoch.LOCAL;
    TimeScale scale = null;
    for (Column part : parts) {
      if (part.content() == Column.Content.TEXT || part.known().findAny().isEmpty()) {
        throw new InputException(TEXT.get("notTime", Numbers.quote(part.heading().name())));
      }
      notes.addAll(part.notes());
      double[] values = part.values();
      if (part.content() == Column.Content.NUMBER) {
        Reading reading =
            reading(
                part, part.heading().equals(first.heading()) ? format.timeScale() : null, notes);
        epoch = epoch == Epoch.NONE ? reading.epoch() : epoch;
        scale = reading.scale();
        values = Arrays.stream(values).map(reading::seconds).toArray();
      } else if (part.content().isClock() && !dated) {
        values = clock(part, format.timeScale());
      } else if (parts.size() > 1 && isDay(part)) {
        // People write the date only where it changes.
        values = values.clone();
        Arrays.parallelPrefix(values, (before, value) -> Double.isNaN(value) ? before : value);
      }
      for (int i = 0; i < seconds.length; i++) {
        seconds[i] += values[i];
      }
    }
    return new TimeAxis(seconds, epoch, parts, scale, notes);
  }

  /** Times without a date, counted on past midnight, or past the hour if that is all they show. */
  private static double[] clock(Column column, @Nullable TimeScale scale) {
    double largest = column.known().max().orElse(0);
    boolean minutes = false;
    if (column.content() == Column.Content.SHORT_CLOCK) {
      if (scale == null
          && largest < DAY
          && !column.heading().label().matches("(?i).*(m:ss|h:mm).*")) {
        throw new InputException(TEXT.get("shortClock", Numbers.quote(column.heading().name())));
      }
      minutes =
          scale == null ? !column.heading().label().matches("(?i).*h:mm.*") : scale == TimeScale.S;
    }
    double turn =
        (minutes ? largest / 60 : largest) < 3600
            ? 3600
            : largest < 13 * 3600 && column.known().allMatch(value -> value >= 3600)
                ? DAY / 2
                : DAY;
    double[] seconds = column.values().clone();
    double carried = 0;
    double before = Double.NaN;
    for (int i = 0; i < seconds.length; i++) {
      double value = minutes ? seconds[i] / 60 : seconds[i];
      if (Math.abs(value - before) > 0.75 * turn) {
        carried += Math.signum(before - value) * turn;
      }
      before = Double.isNaN(value) ? before : value;
      seconds[i] = value + carried;
    }
    return seconds;
  }

  private record Reading(@Nullable TimeScale scale, double factor, double shift, Epoch epoch) {
    double seconds(double value) {
      return value * factor - shift;
    }
  }

  /** The unit of plain numbers: as the user says, as their size betrays, or as the heading says. */
  private static Reading reading(Column column, @Nullable TimeScale given, List<String> notes) {
    double[] known = column.known().limit(1000).sorted().distinct().toArray();
    double size = known[known.length / 2];
    double[] steps =
        IntStream.range(1, known.length)
            .mapToDouble(i -> known[i] - known[i - 1])
            .sorted()
            .toArray();
    double step = steps.length == 0 ? 0 : steps[steps.length / 2];
    TimeScale stated = given != null ? given : column.heading().timeScale().orElse(null);
    if (given == null && isWinCc(column)) {
      return new Reading(null, DAY / 1e6, SPREADSHEET_DAYS_TO_1970 * DAY, Epoch.LOCAL);
    }
    if (stated == null && size > 1.2e17 && size < 1.6e17) {
      return new Reading(null, 1e-7, WINDOWS_SECONDS_TO_1970, Epoch.UTC);
    }
    if (stated == null && size > 6.2e17 && size < 6.6e17) {
      return new Reading(null, 1e-7, NET_SECONDS_TO_1970, Epoch.LOCAL);
    }
    for (TimeScale scale : List.of(TimeScale.S, TimeScale.MS, TimeScale.US, TimeScale.NS)) {
      if ((stated == null || stated == scale)
          && size * scale.seconds > 9e8
          && size * scale.seconds < 4e9) {
        return new Reading(scale, scale.seconds, 0, Epoch.UTC);
      }
    }
    boolean roundStep = step > 5e-4 && Math.abs(step * 1000 - Math.rint(step * 1000)) < 1e-4;
    if (size > 30_000
        && size < 80_000
        && (stated == TimeScale.D || (stated == null && step < 0.007 && !roundStep))) {
      return new Reading(TimeScale.D, DAY, SPREADSHEET_DAYS_TO_1970 * DAY, Epoch.LOCAL);
    }
    if (stated == null && (step >= 100 || (step > 0 && step < 5e-4))) {
      notes.add(TEXT.get("note.seconds", Numbers.quote(column.heading().name()), step));
    }
    TimeScale scale = stated == null ? TimeScale.S : stated;
    return new Reading(scale, scale.seconds, 0, Epoch.NONE);
  }
}
