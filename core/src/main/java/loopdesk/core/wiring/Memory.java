package loopdesk.core.wiring;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import loopdesk.core.wiring.Value.Constant;
import loopdesk.core.wiring.Value.Moved;
import loopdesk.core.wiring.Value.Opaque;
import loopdesk.core.wiring.Value.Read;

/**
 * The writes of one run of an OB, or those to the temps of one call, each with its condition. What
 * a cell holds on a path is found by looking back, so a branch has no memory to copy.
 */
final class Memory {
  private static final int PAGE_BITS = 32;
  private static final int MOST_WRITERS = 64;
  private static final int DEEPEST_MOVES = 16;

  private final List<Write> log = new ArrayList<>();
  private final Map<Long, List<Write>> pages = new HashMap<>();
  private final Conditions conditions;
  private final Budget budget;

  Memory(Conditions conditions, Budget budget) {
    this.conditions = conditions;
    this.budget = budget;
  }

  /** The number of writes so far. */
  int now() {
    return log.size();
  }

  List<Write> since(int time) {
    return List.copyOf(log.subList(time, log.size()));
  }

  void write(Cell cell, Value value, int condition, Site site, Write.Manner manner) {
    if (condition == Conditions.NEVER || cell.space() == Cell.Space.PERIPHERAL) {
      return;
    }
    Write write = new Write(cell, value, condition, site, manner, log.size());
    log.add(write);
    for (int page = cell.start() / PAGE_BITS; page * PAGE_BITS < cell.end(); page++) {
      List<Write> writes = pages.computeIfAbsent(key(cell, page), first -> new ArrayList<>(2));
      budget.spend(writes.isEmpty() ? 2 * Budget.WRITE : Budget.WRITE);
      writes.add(write);
    }
  }

  /** What a cell of at most 32 bits holds at a time, on the paths where the condition holds. */
  Value read(Cell cell, int condition, int time) {
    return read(cell, condition, time, 0);
  }

  private Value read(Cell cell, int condition, int time, int depth) {
    budget.spend(2);
    List<Write> candidates = near(cell);
    List<Write> writes = new ArrayList<>(1);
    List<Value> values = new ArrayList<>(1);
    int unwritten = condition;
    for (int i = candidates.size() - 1; i >= 0 && unwritten != Conditions.NEVER; i--) {
      Write write = candidates.get(i);
      budget.spend(i % 8 == 0 ? 1 : 0);
      if (write.time >= time || !write.touches(cell)) {
        continue;
      }
      int reached = conditions.and(unwritten, write.condition);
      if (reached != Conditions.NEVER) {
        if (writes.size() == MOST_WRITERS) {
          break;
        }
        budget.spend(cell.space() == Cell.Space.TEMP ? 1 : Budget.VALUE);
        writes.add(write);
        values.add(leftBy(write, cell, reached, depth));
        unwritten = conditions.and(unwritten, Conditions.not(write.condition));
      }
    }
    boolean always = unwritten == Conditions.NEVER && !writes.isEmpty();
    if (cell.space() == Cell.Space.TEMP) {
      if (!always) {
        values.add(Opaque.lost());
      }
      return values.size() == 1 ? values.get(0) : through(cell, writes, Values.oneOf(values));
    }
    // A cell that may get its own value back, as from an in/out or a limiter, keeps what it had.
    if (!always || values.stream().flatMap(Values::options).anyMatch(v -> isContent(v, cell))) {
      return new Read(cell, List.copyOf(writes), null);
    }
    return through(cell, writes, Values.oneOf(values));
  }

  static boolean isContent(Value value, Cell cell) {
    return value.plain() instanceof Read read && read.cell().equals(cell);
  }

  private static Value through(Cell cell, List<Write> writes, Value held) {
    if (held instanceof Constant) {
      return held;
    }
    return held.size() >= Values.LARGEST ? held.plain() : new Read(cell, List.copyOf(writes), held);
  }

  /** Every write to any part of the cell, in order. */
  List<Write> writesTo(Cell cell) {
    List<Write> near = near(cell);
    budget.spend(1 + near.size() / 8);
    return near.stream().filter(write -> write.touches(cell)).toList();
  }

  /** What a write leaves in a cell that it touches. */
  Value leftBy(Write write, Cell cell) {
    return leftBy(write, cell, write.condition, 0);
  }

  private Value leftBy(Write write, Cell cell, int condition, int depth) {
    Value value = write.value;
    if (value instanceof Opaque && !write.cell.equals(cell)) {
      return Values.summary(value, write.cell.covers(cell) ? like(value) : Opaque.lost());
    }
    if (!write.cell.covers(cell)) {
      return pieced(write, cell, condition, depth);
    }
    int from = cell.start() - write.cell.start();
    if (value instanceof Moved moved) {
      Cell part = moved.source().part(from % moved.source().width(), cell.width());
      if (depth >= DEEPEST_MOVES) {
        return Opaque.lost();
      }
      return moved.source().covers(part)
          ? moved.memory().read(part, condition, moved.time(), depth + 1)
          : filled(moved, cell.width(), condition, depth);
    }
    if (write.cell.equals(cell)) {
      return value;
    }
    if (value.plain() instanceof Constant constant) {
      // Bytes count from the high end of a word, and bits from the low end of their byte.
      int shift =
          cell.width() == 1
              ? write.cell.width() - 8 - from / 8 * 8 + from % 8
              : write.cell.width() - from - cell.width();
      return new Constant(
          (constant.bits() >>> shift) & ((1 << cell.width()) - 1), constant.block());
    }
    if (value.plain() instanceof Read read && read.cell().width() == write.cell.width()) {
      Cell part = read.cell().part(from, cell.width());
      return new Read(part, read.writes().stream().filter(w -> w.touches(part)).toList(), null);
    }
    return Values.summary(value, Opaque.computed());
  }

  private static Opaque like(Value value) {
    return value instanceof Opaque opaque && opaque.cause == Opaque.Cause.COMPUTED
        ? Opaque.computed()
        : Opaque.lost();
  }

  /** A pattern that is shorter than the cell, as when a byte of zeros clears a structure. */
  private static Value filled(Moved moved, int width, int condition, int depth) {
    Value pattern =
        moved.source().width() > 32
            ? Opaque.lost()
            : moved.memory().read(moved.source(), condition, moved.time(), depth + 1);
    return width > 1 && pattern.constant().equals(OptionalInt.of(0))
        ? pattern
        : Values.summary(pattern, Opaque.computed());
  }

  /** The write changes only part of the cell. Pointers are often put together like this. */
  private Value pieced(Write write, Cell cell, int condition, int depth) {
    int half = cell.width() / 2;
    if (half >= 8 && depth < DEEPEST_MOVES) {
      Value high = read(cell.part(0, half), condition, write.time + 1, DEEPEST_MOVES);
      Value low = read(cell.part(half, half), condition, write.time + 1, DEEPEST_MOVES);
      if (high instanceof Constant a && low instanceof Constant b) {
        return new Constant(a.bits() << half | b.bits(), a.block());
      }
    }
    return Values.summary(write.value, Opaque.computed());
  }

  /** The writes to the one or two pages of a cell, in order. */
  private List<Write> near(Cell cell) {
    int page = cell.start() / PAGE_BITS;
    List<Write> first = pages.getOrDefault(key(cell, page), List.of());
    if ((cell.end() - 1) / PAGE_BITS == page) {
      return first;
    }
    List<Write> second = pages.getOrDefault(key(cell, page + 1), List.of());
    budget.spend((first.size() + second.size()) / 16);
    List<Write> both = new ArrayList<>(first.size() + second.size());
    for (int i = 0, j = 0; i < first.size() || j < second.size(); ) {
      int a = i < first.size() ? first.get(i).time : Integer.MAX_VALUE;
      int b = j < second.size() ? second.get(j).time : Integer.MAX_VALUE;
      both.add(a <= b ? first.get(i) : second.get(j));
      i += a <= b ? 1 : 0;
      j += b <= a ? 1 : 0;
    }
    return both;
  }

  private static long key(Cell cell, int page) {
    return ((long) cell.db() * 8 + cell.space().ordinal()) * 40_009 + page;
  }
}
