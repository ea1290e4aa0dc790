package loopdesk.core.table;

import java.nio.charset.Charset;
import loopdesk.core.base.Internal;
import org.jspecify.annotations.Nullable;

/**
 * How to read a table. What is null, 0 or empty is worked out from the table itself.
 *
 * @param headerLine the line with the headings, from 1, or {@link #NO_HEADER}
 * @param time the time column's heading or number; two joined by {@code +} are added up
 * @param period the seconds between rows, for a table without a time column
 * @param sheet of a workbook, by its name or its number from 1
 */
public record TableFormat(
    @Nullable Charset charset,
    @Nullable Separator separator,
    @Nullable DecimalMark decimal,
    int headerLine,
    @Nullable DateOrder dateOrder,
    String time,
    @Nullable TimeScale timeScale,
    double period,
    @Internal String sheet) {
  public static final int NO_HEADER = -1;
  public static final TableFormat AUTOMATIC =
      new TableFormat(null, null, null, 0, null, "", null, 0);

  @Internal
  public TableFormat {}

  public TableFormat(
      @Nullable Charset charset,
      @Nullable Separator separator,
      @Nullable DecimalMark decimal,
      int headerLine,
      @Nullable DateOrder dateOrder,
      String time,
      @Nullable TimeScale timeScale,
      double period) {
    this(charset, separator, decimal, headerLine, dateOrder, time, timeScale, period, "");
  }

  /** For the text that a sheet is turned into. */
  TableFormat withTabs() {
    return new TableFormat(
        null, Separator.TAB, decimal, headerLine, dateOrder, time, timeScale, period, sheet);
  }

  public TableFormat withTime(String column) {
    return new TableFormat(
        charset, separator, decimal, headerLine, dateOrder, column, timeScale, period, sheet);
  }
}
