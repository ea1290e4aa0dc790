package loopdesk.core.plc;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Plausibility;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;

/**
 * The only way in which Loopdesk changes a CPU: it checks what is there, sends each changed
 * variable once, reads it back after the program has had its turn, and keeps the journal.
 */
public final class SafeWriter {
  private static final Texts TEXT = Texts.of("plc");
  private static final long LEAST_WAIT_MILLIS = 250;
  private static final long LONGEST_WAIT_MILLIS = 2500;

  private final Journal journal;

  public SafeWriter(Journal journal) {
    this.journal = journal;
  }

  /**
   * Writes changes to one instance, and gives a result for each in the order sent. After the first
   * that fails, the rest are not sent. Blocks.
   *
   * @throws PlcException if nothing was sent: locked, unreadable, too short or implausible
   */
  public List<WriteResult> write(Plc plc, BlockType type, Location location, List<Change> changes) {
    if (!plc.isWritable()) {
      throw new PlcException(Fault.READ_ONLY, TEXT.get("readOnly"));
    }
    Instance before = plc.read(type, location);
    Plausibility.doubt(before)
        .ifPresent(
            doubt -> {
              throw new PlcException(Fault.REFUSED, TEXT.get("implausible", location, type, doubt));
            });
    List<Change> ordered = inSafeOrder(before, changes);
    List<Journal.Entry> entries = new ArrayList<>();
    List<WriteResult> failed = new ArrayList<>();
    int sent = 0;
    for (Change change : ordered) {
      if (!failed.isEmpty()) {
        failed.add(new WriteResult(change, WriteResult.Outcome.REJECTED, TEXT.get("notSent")));
        continue;
      }
      Variable variable = change.variable();
      entries.add(
          journal.begin(
              plc.name(),
              location.address(variable),
              new Change(variable, before.get(variable), change.to())));
      try {
        plc.write(location.address(variable), change.to());
        sent++;
      } catch (PlcException e) {
        failed.add(
            new WriteResult(
                change,
                e.fault() == Fault.LINK_LOST
                    ? WriteResult.Outcome.UNKNOWN
                    : WriteResult.Outcome.REJECTED,
                String.valueOf(e.getMessage())));
      }
    }
    List<WriteResult> results =
        new ArrayList<>(readBack(plc, before, location, ordered.subList(0, sent)));
    results.addAll(failed);
    for (int i = 0; i < entries.size(); i++) {
      journal.end(entries.get(i), results.get(i));
    }
    return List.copyOf(results);
  }

  /** A value goes in before the switch that puts it to use, and after the one that takes it out. */
  private static List<Change> inSafeOrder(Instance before, List<Change> changes) {
    Instance after = before.copy();
    changes.forEach(change -> after.set(change.variable(), change.to()));
    ToIntFunction<Variable> rank =
        variable ->
            variable.kind() == Kind.COMMAND
                ? 3
                : !after.applies(variable) ? 2 : variable.type() == S7Type.BOOL ? 1 : 0;
    return changes.stream()
        .sorted(Comparator.comparingInt(change -> rank.applyAsInt(change.variable())))
        .toList();
  }

  private static List<WriteResult> readBack(
      Plc plc, Instance before, Location location, List<Change> sent) {
    if (sent.isEmpty()) {
      return List.of();
    }
    long cycle = before.cycle().orElse(Duration.ZERO).toMillis();
    plc.await(
        Duration.ofMillis(
            Math.max(LEAST_WAIT_MILLIS, Math.min(LONGEST_WAIT_MILLIS, cycle + cycle / 4))));
    try {
      Instance after = plc.read(before.type(), location);
      return sent.stream().map(change -> judge(change, after.get(change.variable()))).toList();
    } catch (PlcException e) {
      return sent.stream()
          .map(
              change ->
                  new WriteResult(
                      change,
                      WriteResult.Outcome.UNKNOWN,
                      TEXT.get("notReadBack", String.valueOf(e.getMessage()))))
          .toList();
    }
  }

  private static WriteResult judge(Change change, double found) {
    Variable variable = change.variable();
    return variable.kind() == Kind.COMMAND
            || Change.same(found, variable.type().stored(change.to()))
        ? new WriteResult(change, WriteResult.Outcome.CONFIRMED, "")
        : new WriteResult(
            change,
            WriteResult.Outcome.OVERWRITTEN,
            TEXT.get("overwritten", variable, Literals.show(variable.type(), found)));
  }
}
