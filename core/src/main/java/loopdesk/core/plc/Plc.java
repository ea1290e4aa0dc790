package loopdesk.core.plc;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import loopdesk.core.base.Internal;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;

/**
 * A CPU, real or simulated. Editor, recorder and wizard see only this.
 *
 * <p>All methods are thread-safe. Those that talk to the CPU block, so never call them on the FX
 * thread; the others return at once. A CPU has its own clock, because a simulated one may run fast
 * or stand still: take time from {@link #nanos}, {@link #every} and {@link #await} alone.
 */
public interface Plc extends AutoCloseable {
  /** Names the CPU in the journal and on screen. It stays the same across connections. */
  String name();

  /** As read when the link last came up. Does not block. */
  CpuIdentity identity();

  /**
   * Asks the CPU now who it is.
   *
   * @throws PlcException if it cannot be asked; {@link Fault#OTHER_STATION} if it is not the one
   *     that this connection first reached
   */
  @Internal
  default CpuIdentity station() {
    return identity();
  }

  /** Asks the CPU; {@link CpuMode#UNKNOWN} if it cannot be asked. */
  CpuMode mode();

  /**
   * Reads spans, giving one reading for each, in order. It never throws for a CPU's or the link's
   * failure: a bad address spoils only its own reading, and a link that is down spoils all.
   */
  List<Reading> read(List<Span> spans);

  /** Reads one instance, or throws a {@link PlcException}. */
  default Instance read(BlockType type, Location location) {
    return Instance.of(type, read(List.of(location.span(type))).get(0).orThrow());
  }

  /** The length of a DB in bytes, if the CPU tells. */
  OptionalInt dbLength(int db);

  /**
   * A text that changes when the DB is loaded again, as far as the CPU lets that be seen: made of
   * its length, time stamps and checksum. Asks the CPU now; empty if it does not tell, is busy or
   * cannot be reached, which says nothing about a change.
   */
  @Internal
  default Optional<String> dbVersion(int db) {
    return dbLength(db).stream().mapToObj(Integer::toString).findFirst();
  }

  /**
   * The blocks that the CPU says a DB holds. It may upload the DB's interface, and remembers the
   * answer for as long as the station and {@link #dbVersion} stay the same.
   *
   * @throws PlcException if the link is lost, or the CPU stays busy
   */
  @Internal
  default DbContents contents(int db) {
    return DbContents.UNKNOWN;
  }

  /** The same CPU and connection, for requests and periodic tasks of this rank. Does not block. */
  @Internal
  default Plc at(Priority priority) {
    return this;
  }

  /** The load that this connection puts on the CPU; empty for a simulator. Does not block. */
  @Internal
  default Optional<LinkLoad> load() {
    return Optional.empty();
  }

  /**
   * Hears, on a thread of the CPU's, of DBs in use that change their length. Writing is locked by
   * then.
   */
  default Subscription onReload(Consumer<Reload> listener) {
    return () -> {};
  }

  /**
   * Sends one value, once; a BOOL as one bit. Only a write plan and the S7 server call this.
   *
   * @throws PlcException {@link Fault#READ_ONLY} while locked; after {@link Fault#LINK_LOST} the
   *     outcome is unknown
   */
  void write(Address address, double value);

  /** Whether it is the built-in simulator, which stops when this program does. */
  @Internal
  default boolean isSimulated() {
    return false;
  }

  /** Whether writing is unlocked. Every CPU starts locked. Does not block. */
  boolean isWritable();

  /** Unlocks writing, on the user's deliberate act, or locks it again. Does not block. */
  void setWritable(boolean writable);

  /** The CPU's clock: monotonic, from an arbitrary start. Does not block. */
  long nanos();

  /**
   * Runs a task now and then once per period of the CPU's clock, on a thread of the CPU's. Calls of
   * one task never overlap, and late ones are skipped, not made up. The task may read and write.
   */
  Subscription every(Duration period, Runnable task);

  /**
   * Waits until the CPU's clock has advanced that far. Returns at once where it cannot advance: in
   * a paused simulator, or within a simulator's own task.
   */
  void await(Duration time);

  @Override
  void close();

  /** A running periodic task. */
  interface Subscription extends AutoCloseable {
    /** Stops the task; a call that is under way may still finish. Does not block. */
    @Override
    void close();
  }
}
