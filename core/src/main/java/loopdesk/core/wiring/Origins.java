package loopdesk.core.wiring;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import loopdesk.core.wiring.Value.Choice;
import loopdesk.core.wiring.Value.Constant;
import loopdesk.core.wiring.Value.Opaque;
import loopdesk.core.wiring.Value.Read;
import loopdesk.core.wiring.Value.Result;

/**
 * Follows one value back, across OBs and cycles, for as long as its cells are written every time.
 * What is left are constants, opaque values, and sources: cells that keep what is put into them.
 */
final class Origins {
  private static final int MOST_CELLS_IN_A_CHAIN = 32;
  private static final int DEEPEST = 100;
  private static final int MOST_OPTIONS = 16;

  private final Trace trace;
  private final Set<Cell> following = new HashSet<>();
  private final Map<Value, List<Value>> followed = new HashMap<>();
  private final Set<Cell> via = new LinkedHashSet<>();
  private int depth;
  private int operands;

  Origins(Trace trace) {
    this.trace = trace;
  }

  /** The cells that the value was copied through, nearest first. */
  List<Cell> via() {
    return List.copyOf(via);
  }

  /** What the value can be, without repeats. */
  List<Value> of(Value value) {
    trace.budget.spend(value.size());
    if (depth >= DEEPEST) {
      return List.of(Opaque.lost());
    }
    depth++;
    List<Value> options = List.of(value);
    if (value instanceof Read read) {
      options = ofCell(read);
    } else if (value instanceof Choice choice) {
      options = ofAll(choice.options.stream());
    } else if (value instanceof Result result) {
      options = ofResult(result);
    }
    depth--;
    return options;
  }

  private List<Value> ofAll(Stream<Value> values) {
    return values.flatMap(value -> of(value).stream()).distinct().limit(MOST_OPTIONS).toList();
  }

  private List<Value> ofResult(Result result) {
    Value second = result.right();
    boolean mixes =
        second != null && second.constant().isEmpty() && result.left().constant().isEmpty();
    operands += mixes ? 1 : 0;
    List<Value> left = of(result.left());
    List<Value> right = second == null ? List.of() : of(second);
    operands -= mixes ? 1 : 0;
    Stream<Value> results;
    if (second == null) {
      results = left.stream().map(a -> Values.apply(result.operator(), a, null));
    } else if (areConstants(left) || areConstants(right)) {
      results =
          left.stream()
              .flatMap(a -> right.stream().map(b -> Values.apply(result.operator(), a, b)));
    } else {
      results = Stream.of(Values.apply(result.operator(), Values.oneOf(left), Values.oneOf(right)));
    }
    return results.distinct().limit(MOST_OPTIONS).toList();
  }

  private static boolean areConstants(List<Value> values) {
    return values.stream().allMatch(Constant.class::isInstance);
  }

  private List<Value> ofCell(Read read) {
    Cell cell = read.cell();
    if (read.held() != null) {
      passes(cell);
      return of(read.held());
    }
    if (following.contains(cell)) {
      return List.of(Read.of(cell));
    }
    if (following.size() >= MOST_CELLS_IN_A_CHAIN) {
      return List.of(Opaque.lost());
    }
    List<Value> options = followed.get(read);
    if (options == null) {
      following.add(cell);
      options = fromEarlierCycles(read);
      following.remove(cell);
      followed.put(read, options);
    }
    return options;
  }

  /** Nothing is sure to have written the cell in this run. But any OB may have, in its last. */
  private List<Value> fromEarlierCycles(Read read) {
    Cell cell = read.cell();
    Value itself = Read.of(cell);
    List<Write> writes = writers(cell);
    for (Write write : writes) {
      if (write.manner != Write.Manner.SEEN) {
        passes(cell);
        return List.of(write.value);
      }
    }
    int viaBefore = via.size();
    List<Value> options = new ArrayList<>();
    List<Write> sometimes = reaching(read);
    for (Trace.Run run : runs().toList()) {
      Value atEnd = run.memory().read(cell, run.completes(), run.memory().now());
      boolean cyclic = run.ob().isMainCycle() || run.ob().runsAtIntervals();
      List<Value> left = cyclic && !Memory.isContent(atEnd, cell) ? of(atEnd) : List.of(itself);
      if (left.contains(itself)) {
        sometimes.addAll(run.memory().writesTo(cell));
      } else {
        options.addAll(left);
      }
    }
    if (options.isEmpty()) {
      via.retainAll(Set.copyOf(via().subList(0, viaBefore)));
      return List.of(itself);
    }
    options.addAll(
        ofAll(
            sometimes.stream()
                .flatMap(write -> Values.options(leftBy(write, cell)))
                .filter(option -> !Memory.isContent(option, cell))));
    return options.stream()
        .map(option -> feedsOn(option, itself) ? Values.summary(option, Opaque.computed()) : option)
        .distinct()
        .limit(MOST_OPTIONS)
        .toList();
  }

  /** The writes that a reading may see, also through those that give the cell its own value. */
  private List<Write> reaching(Read read) {
    List<Write> writes = new ArrayList<>(read.writes());
    Set<Write> seen = new HashSet<>(writes);
    for (int i = 0; i < writes.size(); i++) {
      for (Value option : Values.options(leftBy(writes.get(i), read.cell())).toList()) {
        if (option instanceof Read earlier && earlier.cell().equals(read.cell())) {
          trace.budget.spend(earlier.writes().size());
          earlier.writes().stream().filter(seen::add).forEach(writes::add);
        }
      }
    }
    return writes;
  }

  /** As a counter or a filter does: such a cell is no source, though it is its own operand. */
  private static boolean feedsOn(Value value, Value cell) {
    return !value.equals(cell) && Values.leaves(value).anyMatch(cell::equals);
  }

  /** The writes that change a cell while the plant runs, as opposed to giving it its own value. */
  List<Write> writers(Cell cell) {
    return runs()
        .flatMap(run -> run.memory().writesTo(cell).stream())
        .filter(write -> !Memory.isContent(leftBy(write, cell), cell))
        .toList();
  }

  Value leftBy(Write write, Cell cell) {
    BlockId ob = write.site.ob();
    trace.budget.spend(1);
    return trace.runs.stream()
        .filter(run -> run.ob().equals(ob))
        .findFirst()
        .map(run -> run.memory().leftBy(write, cell))
        .orElseGet(Opaque::lost);
  }

  private Stream<Trace.Run> runs() {
    return trace.runs.stream().filter(run -> !run.ob().runsAtStartUp());
  }

  private void passes(Cell cell) {
    if (operands == 0 && cell.space() != Cell.Space.TEMP) {
      via.add(cell);
    }
  }
}
