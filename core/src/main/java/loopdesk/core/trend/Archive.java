package loopdesk.core.trend;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.UUID;
import java.util.zip.DataFormatException;
import loopdesk.core.base.InputException;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Json;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;

/**
 * Reads a {@code .trend} file, also while it is being written. Times are in µs from its origin.
 * Thread-safe; every method reads the disk.
 */
public final class Archive implements AutoCloseable {
  public static final String EXTENSION = "trend";

  /** A level is fine enough with 4 points to a column; the one below it has 16 times as many. */
  private static final int MOST_PER_COLUMN = 64;

  private static final int MOST_MARKS = 500;
  private static final String CHUNKS = " FROM chunk WHERE signal = ?1 AND level = ?2 ";
  private static final String START_BEFORE =
      "coalesce((SELECT max(t0)" + CHUNKS + "AND t0 < ?3), ?3)";

  /** From the first to the last sample. */
  public record Extent(long from, long to) {}

  /** A loop's settings from a time on, as JSON. */
  public record Parameters(long time, String loop, String type, JsonNode values) {}

  private final Path file;
  private final Store store;
  private final ChunkCodec codec = new ChunkCodec();
  private final Points scratch = new Points();
  private final Instant origin;

  private Archive(Path file, Store store) {
    this.file = file;
    this.store = store;
    origin =
        store
            .query(
                "SELECT value FROM info WHERE key = 'origin'",
                row -> Instant.parse(row.getString(1)))
            .stream()
            .findFirst()
            .orElse(Instant.EPOCH);
  }

  public static Archive open(Path file) {
    Store store = Store.open(file);
    try {
      return new Archive(file, store);
    } catch (InputException | JobException | DateTimeParseException e) {
      store.close();
      throw new InputException(Texts.of("trend").get("damaged", file), e);
    }
  }

  public Path file() {
    return file;
  }

  /** The moment of time 0; the epoch for imported data without dates. */
  public Instant origin() {
    return origin;
  }

  /** A signal's number is its place in this list. */
  public synchronized List<Channel> channels() {
    return store.query(
        "SELECT name, unit, type, address, role FROM signal ORDER BY id",
        row ->
            new Channel(
                row.getString(1),
                row.getString(2),
                row.getString(3),
                row.getString(4),
                row.getString(5)));
  }

  public synchronized Extent extent() {
    String edge =
        "(SELECT %s FROM chunk WHERE signal = id AND level = 0 ORDER BY t0 %s, first %<s LIMIT 1)";
    return store
        .query(
            "SELECT min("
                + edge.formatted("t0", "ASC")
                + "), max("
                + edge.formatted("t1", "DESC")
                + ") FROM signal",
            row -> new Extent(row.getLong(1), row.getLong(2)))
        .get(0);
  }

  /** How many samples a signal has, the starts of gaps included. */
  public synchronized long count(int signal) {
    return store.number(
        "SELECT first + count" + CHUNKS + "ORDER BY t0 DESC, first DESC LIMIT 1", signal, 0);
  }

  /** What to draw of a range in so many pixel columns. Its cost does not grow with the range. */
  public synchronized Points reduced(int signal, long from, long to, int columns) {
    scratch.clear();
    store.transaction(
        () -> {
          int level = 0;
          while (level < Tier.TOP
              && position(signal, level, to) - position(signal, level, from)
                  > Math.max(ChunkCodec.MOST_POINTS, MOST_PER_COLUMN * columns)) {
            level++;
          }
          // A level lags behind the one below it, which gives the rest.
          for (long start = from; level >= 0 && start <= to; level--) {
            appendChunks(signal, level, start, to);
            start =
                scratch.size() == 0 ? from : Math.max(from, scratch.time(scratch.size() - 1) + 1);
          }
        });
    return Reduction.toColumns(scratch, from, to, columns);
  }

  private long position(int signal, int level, long time) {
    return store.number(
        "SELECT first" + CHUNKS + "AND t0 <= ?3 ORDER BY t0 DESC LIMIT 1", signal, level, time);
  }

  private void appendChunks(int signal, int level, long from, long to) {
    Points fresh = scratch.size() == 0 ? scratch : new Points();
    store.query(
        "SELECT data, count, t0"
            + CHUNKS
            + "AND t0 BETWEEN "
            + START_BEFORE
            + " AND coalesce((SELECT min(t0)"
            + CHUNKS
            + "AND t0 > ?4), ?4) ORDER BY t0, first",
        row -> decode(row, fresh),
        signal,
        level,
        from,
        to);
    if (!fresh.equals(scratch)) {
      for (int i = fresh.firstAfter(scratch.time(scratch.size() - 1)); i < fresh.size(); i++) {
        scratch.add(fresh, i);
      }
    }
  }

  private int decode(ResultSet row, Points into) throws SQLException, DataFormatException {
    codec.decode(row.getBytes(1), row.getInt(2), row.getLong(3), into);
    return into.size();
  }

  /** Every sample of a signal within a range, read a chunk at a time. */
  public Samples samples(int signal, long from, long to) {
    return new Samples(this, signal, from, to);
  }

  /**
   * Reads the chunk that holds sample number {@code wanted} or later ones from that time on, and
   * gives its first number.
   */
  synchronized long chunk(int signal, long time, long wanted, Points into) {
    into.clear();
    return store
        .query(
            "SELECT data, count, t0, first"
                + CHUNKS
                + "AND t0 >= "
                + START_BEFORE
                + " AND first + count > ?4 ORDER BY t0, first LIMIT 1",
            row -> {
              decode(row, into);
              return row.getLong(4);
            },
            signal,
            0,
            time,
            wanted)
        .stream()
        .findFirst()
        .orElse(wanted);
  }

  /** The last sample at or before a time; NaN in a gap and before the first. */
  public synchronized double valueAt(int signal, long time) {
    scratch.clear();
    store.query(
        "SELECT data, count, t0" + CHUNKS + "AND t0 <= ?3 ORDER BY t0 DESC, first DESC LIMIT 1",
        row -> decode(row, scratch),
        signal,
        0,
        time);
    return scratch.at(time);
  }

  /** The last few hundred gaps that reach into a range, in order. */
  public synchronized List<Gap> gaps(int signal, long from, long to) {
    return store.query(
        "SELECT * FROM (SELECT t0, coalesce(t1, ?4), reason FROM gap WHERE signal = ?1 AND t0 BETWEEN coalesce((SELECT max(t0) FROM gap WHERE signal = ?1 AND t0 < ?2), ?2) AND ?3 AND coalesce(t1, ?4) >= ?2 ORDER BY t0 DESC LIMIT ?5) ORDER BY t0",
        row -> new Gap(row.getLong(1), row.getLong(2), row.getString(3)),
        signal,
        from,
        to,
        Long.MAX_VALUE,
        MOST_MARKS);
  }

  /** The last few hundred marks in a range, in order. */
  public synchronized List<Mark> marks(long from, long to) {
    return store.query(
        "SELECT time, kind, text FROM (SELECT rowid AS n, * FROM event WHERE time BETWEEN ? AND ? ORDER BY time DESC LIMIT ?) ORDER BY time, n",
        row -> new Mark(row.getLong(1), Mark.Kind.valueOf(row.getString(2)), row.getString(3)),
        from,
        to,
        MOST_MARKS);
  }

  /** For each loop, the settings that were in force at a time, or else its first. */
  public synchronized List<Parameters> parametersAt(long time) {
    return store.query(
        "SELECT time, loop, type, json FROM parameters WHERE rowid IN (SELECT coalesce(max(CASE WHEN time <= ? THEN rowid END), min(rowid)) FROM parameters GROUP BY loop) ORDER BY loop",
        row ->
            new Parameters(
                row.getLong(1),
                row.getString(2),
                row.getString(3),
                Json.parse(row.getString(4), file.toString())),
        time);
  }

  public synchronized void addNote(long time, String text) {
    store.update("INSERT INTO event VALUES (?, ?, ?)", time, Mark.Kind.NOTE.name(), text);
  }

  /** Saves what is there now as a file of its own, atomically. It does not hold up this reader. */
  public void copyTo(Path target) {
    if (target.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize())) {
      return;
    }
    Path part = Path.of(target + "." + UUID.randomUUID() + ".part");
    try (Store own = Store.open(file)) {
      UserFiles.write(part, new byte[0]);
      own.update("VACUUM INTO ?", part.toAbsolutePath().toString());
      Store.removeCompanions(target);
      Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new JobException(Texts.of("base").get("file.write", target, UserFiles.reason(e)), e);
    } finally {
      part.toFile().delete();
    }
  }

  @Override
  public synchronized void close() {
    codec.close();
    store.close();
  }
}
