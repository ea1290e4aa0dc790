package loopdesk.core.guided;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.DbContents;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Span;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.write.PlanWriter;

/**
 * A simulator that passes for a real CPU at the end of a link, to which things can happen. Waiting
 * moves its clock, so nothing here takes real time.
 */
public final class UnrulyCpu implements Plc {
  /** What can befall a request. */
  public enum Blow {
    /** The link breaks. */
    CUT,
    /** The CPU is busy for a few requests. */
    BUSY,
    /** The program dies. */
    KILL,
    /** The link breaks and comes back unnoticed, unlocked, with another station. */
    SWAP
  }

  /** Whether anything has been written since the station was swapped. */
  boolean wroteToStranger;

  /** Unwinds the program as its death would: past everything that handles a failure. */
  static final class Killed extends Error {
    private static final long serialVersionUID = 1;
  }

  /** A write that has reached the CPU, at a time of its clock. */
  public record Write(long nanos, Address address, double value) {}

  public final SimulatedCpu cpu;
  public final List<Write> writes = new ArrayList<>();

  /** Whether it gives block info and uploads. */
  public boolean tells = true;

  public String name = "127.0.0.1 (0/2)";

  private String serial = "S C-1";
  private Blow blow;
  private int requestsToGo;
  private boolean afterEffect;
  private int busyFor;
  private boolean cut;
  private boolean dead;
  private boolean writable = true;
  private boolean inTask;
  private long asleepUntil;
  private Duration slept = Duration.ZERO;

  public UnrulyCpu(SimulatedCpu cpu) {
    this.cpu = cpu;
    cpu.setWritable(true);
  }

  /** Lets some requests pass first. With {@code late}, a write still takes effect. */
  public void strike(Blow what, int passing, boolean late) {
    blow = what;
    requestsToGo = passing;
    afterEffect = late;
  }

  public void refuse(int requests) {
    busyFor = requests;
  }

  /** The periodic tasks stand still, while the plant goes on. */
  void sleep(Duration time) {
    asleepUntil = cpu.nanos() + time.toNanos();
    slept = time;
  }

  /** The wall clock, which runs on while the monotonic one sleeps. */
  InstantSource wall() {
    return () -> Instant.EPOCH.plusNanos(cpu.nanos());
  }

  boolean isDead() {
    return dead;
  }

  boolean isOutOfReach() {
    return cut || dead || isSwapped();
  }

  boolean isSwapped() {
    return !serial.equals("S C-1");
  }

  /** A new connection to whatever station is there now. */
  public UnrulyCpu reconnect() {
    UnrulyCpu fresh = new UnrulyCpu(cpu);
    fresh.serial = serial;
    fresh.tells = tells;
    return fresh;
  }

  /** Sets a value as a panel would. */
  public void operate(Address address, double value) {
    cpu.write(address, value);
  }

  private void request(Runnable effect) {
    // A swap waits for the next check of the station: no client could tell one just after that.
    boolean due = blow != null && requestsToGo-- <= 0;
    if (due && blow != Blow.SWAP) {
      if (afterEffect && blow != Blow.BUSY) {
        effect.run();
      }
      cut = blow == Blow.CUT;
      dead = blow == Blow.KILL;
      busyFor = blow == Blow.BUSY ? (afterEffect ? 3 : 1) : 0;
      writable &= !cut;
      blow = null;
    }
    if (dead) {
      throw new Killed();
    }
    if (cut) {
      throw new PlcException(Fault.LINK_LOST, "The link is cut.");
    }
    if (busyFor > 0) {
      busyFor--;
      throw new PlcException(Fault.BUSY, "The CPU is busy.");
    }
    effect.run();
  }

  private <T> T ask(Supplier<T> question, T unanswered) {
    try {
      request(() -> {});
      return question.get();
    } catch (PlcException e) {
      return unanswered;
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public CpuIdentity identity() {
    return new CpuIdentity("CPU 315", "", "", "Plant", serial);
  }

  @Override
  public CpuIdentity station() {
    if (blow == Blow.SWAP) {
      serial = "S C-2";
      blow = null;
    }
    request(() -> {});
    return identity();
  }

  @Override
  public CpuMode mode() {
    return ask(cpu::mode, CpuMode.UNKNOWN);
  }

  @Override
  public List<Reading> read(List<Span> spans) {
    try {
      request(() -> {});
      return cpu.read(spans);
    } catch (PlcException e) {
      return Collections.nCopies(spans.size(), new Reading.Bad(e.fault(), e.getMessage()));
    }
  }

  @Override
  public OptionalInt dbLength(int db) {
    return tells ? ask(() -> cpu.dbLength(db), OptionalInt.empty()) : OptionalInt.empty();
  }

  @Override
  public Optional<String> dbVersion(int db) {
    return tells ? ask(() -> cpu.dbVersion(db), Optional.empty()) : Optional.empty();
  }

  @Override
  public DbContents contents(int db) {
    request(() -> {});
    return tells ? cpu.contents(db) : DbContents.UNKNOWN;
  }

  @Override
  public void write(Address address, double value) {
    PlanWriter.requireUnlocked(this);
    request(
        () -> {
          wroteToStranger |= isSwapped();
          writes.add(new Write(cpu.nanos(), address, value));
          cpu.write(address, value);
        });
  }

  @Override
  public boolean isWritable() {
    return writable;
  }

  @Override
  public void setWritable(boolean value) {
    writable = value && !cut;
  }

  @Override
  public long nanos() {
    return cpu.nanos() - slept.toNanos();
  }

  @Override
  public Subscription every(Duration period, Runnable task) {
    return cpu.every(
        period,
        () -> {
          inTask = true;
          try {
            if (!dead && cpu.nanos() >= asleepUntil) {
              task.run();
            }
          } catch (Killed e) {
            dead = true;
          } finally {
            inTask = false;
          }
        });
  }

  @Override
  public void await(Duration time) {
    assertThat(inTask).as("A periodic task must not wait").isFalse();
    cpu.advance(time);
  }

  @Override
  public void close() {
    dead = true;
  }
}
