package loopdesk.core.table;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import loopdesk.core.base.Texts;

/** The unit of a time column of plain numbers. */
public enum TimeScale {
  NS(1e-9, "ns|nsec|nanos|nanoseconds?"),
  US(1e-6, "us|µs|μs|usec|micros|microseconds?|mikrosekunden?"),
  MS(1e-3, "ms|msecs?|msek|millis|millisecs?|milliseconds?|millisekunden?|millitm|毫秒|мс"),
  S(1, "s|secs?|sek|seconds?|sekunden?|秒|с|сек"),
  MIN(60, "mins?|minutes?|minuten|分|分钟|мин"),
  H(3600, "h|hrs?|hours?|std|stunden?|小时"),
  /** Days, as in a spreadsheet's serial dates. */
  D(86_400, "d|days?|tage|天");

  final double seconds;
  private final Pattern names;

  TimeScale(double seconds, String names) {
    this.seconds = seconds;
    this.names = Pattern.compile("(?iu)(" + names + ")\\.?");
  }

  public String label() {
    return Texts.of("table").get("scale." + name());
  }

  static Optional<TimeScale> named(String word) {
    return Arrays.stream(values()).filter(scale -> scale.names.matcher(word).matches()).findFirst();
  }
}
