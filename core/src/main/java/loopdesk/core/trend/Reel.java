package loopdesk.core.trend;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import loopdesk.core.db.Instance;

/**
 * The files of one recording, with times counted from its start. The caller makes its calls one at
 * a time.
 */
final class Reel {
  private final Path firstFile;
  private final Instant origin;
  private final Rollover rollover;
  private final List<Channel> channels = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private volatile ArchiveWriter writer;
  private volatile Path file;
  private volatile long start;
  private volatile long bytes;
  private long[] latest = new long[0];

  Reel(Path file, Instant origin, Rollover rollover) {
    firstFile = file;
    this.file = file;
    this.origin = origin;
    this.rollover = rollover;
    writer = new ArchiveWriter(file, origin);
  }

  int signal(Channel channel) {
    return numbers.computeIfAbsent(
        channel.name(),
        name -> {
          channels.add(channel);
          latest = Arrays.copyOf(latest, channels.size());
          return writer.signal(channel);
        });
  }

  void add(int signal, long time, double value) {
    writer.add(signal, advance(signal, time), value);
  }

  void gap(int signal, long time, String reason) {
    writer.gap(signal, advance(signal, time), reason);
  }

  /** A gap that starts with the signal's latest sample. */
  void interrupt(int signal, String reason) {
    gap(signal, latest[signal] + 1, reason);
  }

  private long advance(int signal, long time) {
    latest[signal] = Math.max(latest[signal], time);
    return latest[signal] - start;
  }

  void mark(long time, Mark.Kind kind, String text) {
    writer.mark(new Mark(time - start, kind, text));
  }

  void parameters(long time, String loop, Instance instance) {
    writer.parameters(time - start, loop, instance);
  }

  /** Begins the next file if it is time to; true if it did. */
  boolean rollOver(long time) {
    if (!rollover.isDue(bytes, time - start)) {
      return false;
    }
    writer.close();
    Path next = Rollover.nextFree(firstFile);
    writer = new ArchiveWriter(next, origin.plusNanos(time * 1000));
    channels.forEach(writer::signal);
    start = time;
    bytes = 0;
    file = next;
    return true;
  }

  /** May be called from another thread. */
  void flush() {
    ArchiveWriter current = writer;
    current.flush();
    long size = current.bytes();
    bytes = current.equals(writer) ? size : 0;
  }

  Path file() {
    return file;
  }

  long start() {
    return start;
  }

  long bytes() {
    return bytes;
  }

  ArchiveWriter writer() {
    return writer;
  }
}
