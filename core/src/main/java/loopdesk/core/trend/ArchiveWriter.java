package loopdesk.core.trend;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import loopdesk.core.db.Instance;
import loopdesk.core.db.JsonValues;
import org.jspecify.annotations.Nullable;

/**
 * Streams into a new {@code .trend} file. Adding only queues; {@link #flush} makes it durable, and
 * may run on another thread meanwhile. Times are in µs from the origin, and must not go back.
 */
public final class ArchiveWriter implements AutoCloseable {
  /** With this many samples queued, whoever adds one waits for the disk. */
  private static final int MOST_QUEUED = 1 << 17;

  private static final class Track {
    final int id;
    final Tier samples;
    Points queued = new Points();
    Points spare = new Points();
    String gapReason = "";
    long gapStart;

    Track(int id) {
      this.id = id;
      samples = new Tier(id, 0);
    }
  }

  private final Store store;
  private final ChunkCodec codec = new ChunkCodec();
  private final Object queue = new Object();
  private final Map<String, Track> byName = new HashMap<>();
  private final List<Track> tracks = new ArrayList<>();
  private final List<Runnable> statements = new ArrayList<>();
  private int queued;
  private @Nullable RuntimeException failure;
  private boolean closed;

  /** Replaces any file of that name. */
  public ArchiveWriter(Path file, Instant origin) {
    store = Store.create(file);
    store.update("INSERT INTO info VALUES ('origin', ?)", origin.toString());
  }

  /** The number of the signal with this name, which is added if it is new. */
  public int signal(Channel channel) {
    synchronized (queue) {
      Track track = byName.get(channel.name());
      if (track == null) {
        track = new Track(tracks.size());
        tracks.add(track);
        byName.put(channel.name(), track);
        later(
            "INSERT INTO signal VALUES (?, ?, ?, ?, ?, ?)",
            track.id,
            channel.name(),
            channel.unit(),
            channel.type(),
            channel.address(),
            channel.role());
      }
      return track.id;
    }
  }

  public void add(int signal, long time, double value) {
    boolean full;
    synchronized (queue) {
      Track track = tracks.get(signal);
      endGap(track, time);
      track.queued.add(time, value);
      full = ++queued >= MOST_QUEUED;
    }
    if (full) {
      flush();
    }
  }

  /** Says that the signal is not measured from this time until its next sample. */
  public void gap(int signal, long time, String reason) {
    synchronized (queue) {
      Track track = tracks.get(signal);
      if (track.gapReason.isEmpty()) {
        track.queued.add(time, Double.NaN);
      }
      if (!track.gapReason.equals(reason)) {
        endGap(track, time);
        track.gapReason = reason;
        track.gapStart = time;
        later("INSERT INTO gap VALUES (?, ?, NULL, ?)", signal, time, reason);
      }
    }
  }

  private void endGap(Track track, long time) {
    if (!track.gapReason.isEmpty()) {
      later(
          "UPDATE gap SET t1 = ? WHERE signal = ? AND t0 = ? AND t1 IS NULL",
          time,
          track.id,
          track.gapStart);
      track.gapReason = "";
    }
  }

  public void mark(Mark mark) {
    later("INSERT INTO event VALUES (?, ?, ?)", mark.time(), mark.kind().name(), mark.text());
  }

  /** The settings that are in force from this time on. */
  void parameters(long time, String loop, Instance instance) {
    Instance settings = instance.copy();
    synchronized (queue) {
      statements.add(
          () ->
              store.update(
                  "INSERT INTO parameters VALUES (?, ?, ?, ?)",
                  time,
                  loop,
                  settings.type().name(),
                  JsonValues.of(settings, variable -> variable.kind().isSetting()).toString()));
    }
  }

  private void later(String sql, Object... arguments) {
    synchronized (queue) {
      statements.add(() -> store.update(sql, arguments));
    }
  }

  /**
   * Commits what is queued. After one failure every flush fails, and the file keeps its last
   * commit.
   */
  public synchronized void flush() {
    if (failure != null) {
      throw failure;
    }
    List<Track> all;
    List<Runnable> due;
    synchronized (queue) {
      if (closed || (queued == 0 && statements.isEmpty())) {
        return;
      }
      all = List.copyOf(tracks);
      due = List.copyOf(statements);
      statements.clear();
      queued = 0;
      for (Track track : all) {
        Points filled = track.queued;
        track.queued = track.spare;
        track.spare = filled;
      }
    }
    try {
      store.transaction(
          () -> {
            due.forEach(Runnable::run);
            all.forEach(track -> track.samples.append(track.spare, store, codec));
          });
      all.forEach(track -> track.spare.clear());
    } catch (RuntimeException e) {
      failure = e;
      throw e;
    }
  }

  synchronized long bytes() {
    return closed ? 0 : store.number("PRAGMA page_count") * store.number("PRAGMA page_size");
  }

  /** Makes the file behave as on a disk with this much room. */
  synchronized void limitTo(long bytes) {
    store.number("PRAGMA max_page_count = " + bytes / store.number("PRAGMA page_size"));
  }

  /** Flushes, unless that has failed before, and gives back the room that pieces took. */
  @Override
  public synchronized void close() {
    try (store;
        codec) {
      if (failure == null && !closed) {
        flush();
        store.transaction(() -> tracks.forEach(track -> track.samples.finish(store, codec)));
        store.run("PRAGMA incremental_vacuum", "PRAGMA wal_checkpoint(TRUNCATE)");
      }
    } finally {
      closed = true;
    }
  }
}
