package loopdesk.core.trend;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** The folder of the recordings that the user has not named. Its methods use the disk. */
public record Scratch(Path folder) {
  private static final Duration KEPT = Duration.ofDays(30);
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HHmmss", Locale.ROOT);

  /** A name for a new recording. Those that were last written 30 days ago are deleted. */
  public Path next(String name) {
    folder.toFile().mkdirs();
    long oldest = System.currentTimeMillis() - KEPT.toMillis();
    for (File old : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      if (old.getName().endsWith("." + Archive.EXTENSION)
          && Math.max(old.lastModified(), new File(old + "-wal").lastModified()) < oldest) {
        delete(old.toPath());
      }
    }
    // ASCII only: under a C locale, Java cannot name a file with anything else.
    String plain = name.replaceAll("[^\\w +-]", "");
    Path first =
        folder.resolve(
            (LocalDateTime.now(ZoneId.systemDefault()).format(STAMP)
                        + " "
                        + plain.substring(0, Math.min(40, plain.length())))
                    .strip()
                + "."
                + Archive.EXTENSION);
    return Files.exists(first) ? Rollover.nextFree(first) : first;
  }

  public boolean holds(Path file) {
    return folder.equals(file.getParent());
  }

  /** Deletes a recording if it is one of this folder's. */
  public void delete(Path file) {
    if (holds(file)) {
      Stream.of("", "-wal", "-shm").forEach(ending -> new File(file + ending).delete());
    }
  }
}
