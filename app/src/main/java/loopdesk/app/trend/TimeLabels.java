package loopdesk.app.trend;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import loopdesk.core.base.Numbers;
import loopdesk.core.trend.Archive;
import org.jspecify.annotations.Nullable;

/**
 * Names times in µs.
 *
 * @param origin the moment of time 0, to show the time of day; null shows the time since then
 */
record TimeLabels(@Nullable Instant origin) {
  private static final long SECOND = 1_000_000;
  private static final long DAY = 86_400 * SECOND;
  private static final long[] STEPS =
      DoubleStream.of(
              0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120,
              300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400, 172_800, 604_800,
              2_592_000, 8_640_000)
          .mapToLong(seconds -> Math.round(seconds * SECOND))
          .toArray();

  static TimeLabels of(Trend trend) {
    return new TimeLabels(
        trend
            .archive()
            .map(Archive::origin)
            .filter(origin -> trend.timeOfDay.get() && !origin.equals(Instant.EPOCH))
            .orElse(null));
  }

  /** Round times within a stretch, at most about so many, with their labels. */
  Map<Long, String> ticks(Archive.Extent view, int most) {
    long step =
        LongStream.of(STEPS)
            .filter(each -> (view.to() - view.from()) / each < most)
            .findFirst()
            .orElse(STEPS[STEPS.length - 1]);
    long shift =
        origin == null
            ? 0
            : ChronoUnit.MICROS.between(LocalDate.EPOCH.atStartOfDay(), local(origin, view.from()))
                - view.from();
    Map<Long, String> ticks = new LinkedHashMap<>();
    for (long time = view.from() + Math.floorMod(-view.from() - shift, step);
        time <= view.to();
        time += step) {
      ticks.put(
          time,
          origin != null
                  && (step >= DAY || (step >= 60 * SECOND && Math.floorMod(time + shift, DAY) == 0))
              ? local(origin, time).toLocalDate().toString()
              : label(time, step < SECOND));
    }
    return ticks;
  }

  String label(long time, boolean fine) {
    long micros =
        origin == null ? Math.abs(time) : local(origin, time).toLocalTime().toNanoOfDay() / 1000;
    long seconds = micros / SECOND;
    return (origin == null && time < 0 ? "−" : "")
        + String.format(
            Locale.ROOT,
            origin == null ? "%d:%02d:%02d" : "%02d:%02d:%02d",
            seconds / 3600,
            seconds / 60 % 60,
            seconds % 60)
        + (fine ? Numbers.localise(String.format(Locale.ROOT, ".%03d", micros / 1000 % 1000)) : "");
  }

  /** With its date, if it has one. */
  String full(long time) {
    return (origin == null ? "" : local(origin, time).toLocalDate() + " ") + label(time, true);
  }

  private static LocalDateTime local(Instant origin, long time) {
    return LocalDateTime.ofInstant(origin.plus(time, ChronoUnit.MICROS), ZoneId.systemDefault());
  }
}
