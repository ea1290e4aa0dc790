package loopdesk.core.table;

import java.time.LocalDate;
import java.time.YearMonth;
import loopdesk.core.base.Texts;

/** The order of day, month and year in a date of numbers alone. */
public enum DateOrder {
  DMY,
  MDY,
  YMD;

  public String label() {
    return Texts.of("table").get("order." + name());
  }

  /** Days since 1970 for the three numbers as they are written, or NaN if there is no such day. */
  double epochDay(int first, int second, int third) {
    int year = this == YMD ? first : third;
    int month = this == MDY ? first : second;
    int day = this == DMY ? first : this == MDY ? second : third;
    int fullYear = year >= 100 ? year : year + (year < 70 ? 2000 : 1900);
    return month < 1 || month > 12 || day < 1 || day > YearMonth.of(fullYear, month).lengthOfMonth()
        ? Double.NaN
        : (double) LocalDate.of(fullYear, month, day).toEpochDay();
  }
}
