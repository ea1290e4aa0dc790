package loopdesk.core.trend;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.stream.IntStream;
import loopdesk.core.base.UserFiles;

/**
 * When an archive is closed and the next one begun: {@code oven.trend}, {@code oven-002.trend}, and
 * so on. Zero means never.
 */
public record Rollover(long bytes, Duration time) {
  public static final Rollover NEVER = new Rollover(0, Duration.ZERO);

  boolean isDue(long size, long micros) {
    return (bytes > 0 && size >= bytes) || (!time.isZero() && micros >= time.toNanos() / 1000);
  }

  /** The first name after {@code first} that no file has. */
  public static Path nextFree(Path first) {
    return IntStream.iterate(2, n -> n + 1)
        .mapToObj(
            n ->
                first.resolveSibling(
                    String.format(
                        Locale.ROOT,
                        "%s-%03d.%s",
                        UserFiles.baseName(first),
                        n,
                        Archive.EXTENSION)))
        .filter(Files::notExists)
        .findFirst()
        .orElseThrow();
  }
}
