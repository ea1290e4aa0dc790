package loopdesk.core.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The values of one column, a number for each row; NaN where there is none.
 *
 * @param values for a stamp, seconds since 1970 or since midnight; for text, an index into {@code
 *     labels}
 * @param zoned whether stamps state their offset from UTC
 * @param notes what the user should know if this column is used
 */
@SuppressWarnings("ArrayRecordComponent") // A column is large, and is never compared.
record Column(
    Heading heading,
    Content content,
    double[] values,
    List<String> labels,
    boolean zoned,
    List<String> notes) {
  enum Content {
    NUMBER,
    TEXT,
    DATE,
    CLOCK,
    /** Times like 12:30, read as hours and minutes, that may be minutes and seconds. */
    SHORT_CLOCK,
    DATE_AND_CLOCK;

    boolean isClock() {
      return this == CLOCK || this == SHORT_CLOCK;
    }

    boolean isStamp() {
      return this != NUMBER && this != TEXT;
    }
  }

  DoubleStream known() {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value));
  }

  /** The text of a row, for a column of text. */
  String label(int row) {
    return Double.isNaN(values[row]) ? "" : labels.get((int) values[row]);
  }
}
