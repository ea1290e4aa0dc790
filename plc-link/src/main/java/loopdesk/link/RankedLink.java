package loopdesk.link;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.DbContents;
import loopdesk.core.plc.LinkLoad;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.Priority;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Reload;
import loopdesk.core.plc.Span;

/** A link whose requests have one rank. All its state is the link's; closing it closes the link. */
record RankedLink(S7Link link, Priority rank) implements Plc {
  @Override
  public String name() {
    return link.name();
  }

  @Override
  public CpuIdentity identity() {
    return link.identity();
  }

  @Override
  public CpuIdentity station() {
    return link.station(rank);
  }

  @Override
  public CpuMode mode() {
    return link.mode(rank);
  }

  @Override
  public List<Reading> read(List<Span> spans) {
    return link.read(rank, spans);
  }

  @Override
  public OptionalInt dbLength(int db) {
    return link.dbs().info(rank, db).stream().mapToInt(BlockImage::length).findFirst();
  }

  @Override
  public Optional<String> dbVersion(int db) {
    return link.dbs().info(rank, db).map(BlockImage::version);
  }

  @Override
  public DbContents contents(int db) {
    return link.dbs().contents(rank, db);
  }

  @Override
  public Plc at(Priority priority) {
    return link.at(priority);
  }

  @Override
  public Optional<LinkLoad> load() {
    return link.load();
  }

  @Override
  public Subscription onReload(Consumer<Reload> listener) {
    return link.onReload(listener);
  }

  /** A write is never of lower rank than {@link Priority#WRITE}. */
  @Override
  public void write(Address address, double value) {
    link.send(rank == Priority.TEST ? rank : Priority.WRITE, address, value);
  }

  @Override
  public boolean isWritable() {
    return link.isWritable(rank);
  }

  @Override
  public void setWritable(boolean writable) {
    link.setWritable(writable);
  }

  @Override
  public long nanos() {
    return link.nanos();
  }

  @Override
  public Subscription every(Duration period, Runnable task) {
    return link.every(period, task);
  }

  @Override
  public void await(Duration time) {
    link.await(time);
  }

  @Override
  public void close() {
    link.close();
  }
}
