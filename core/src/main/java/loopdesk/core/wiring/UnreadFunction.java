package loopdesk.core.wiring;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import loopdesk.core.wiring.Frame.Place;
import loopdesk.core.wiring.Value.Moved;
import loopdesk.core.wiring.Value.Opaque;
import loopdesk.core.wiring.Write.Manner;

/**
 * What an FC or SFC does to its arguments, judged from the call alone. The block moves do what
 * their manual says. Any other may write every argument, and whatever one of them points to.
 */
final class UnreadFunction {
  private static final Set<Integer> COPIES = Set.of(20, 81);
  private static final int FILLS = 21;
  private static final int ANY_MARK = 0x10;
  private static final int LONGEST_PLAIN_TYPE = 64;

  /** What an ANY points to; {@code width} is 0 if the code does not tell. */
  private record Range(Place place, int width) {}

  private final Frame caller;
  private final Frame callee;
  private final Registers cpu;

  UnreadFunction(Frame caller, Frame callee, Registers cpu) {
    this.caller = caller;
    this.callee = callee;
    this.cpu = cpu;
  }

  void assumeWrites(List<Integer> arguments) {
    int number = callee.block.number();
    boolean moves =
        callee.block.type() == BlockId.Type.SFC && (COPIES.contains(number) || number == FILLS);
    if (moves && arguments.size() == 3) {
      move(any(arguments.get(0)), any(arguments.get(2)), number == FILLS);
      assume(place(arguments.get(1), 0), 16, Manner.ASSUMED);
      return;
    }
    // A timer or a block is passed as its number, which names no area.
    List<Integer> pointers = arguments.stream().filter(pointer -> pointer < 0).toList();
    List<Range> behind = pointers.stream().flatMap(pointer -> behind(pointer).stream()).toList();
    behind.forEach(range -> assume(range.place, range.width, Manner.ASSUMED));
    for (int pointer : pointers) {
      assume(place(pointer, 0), pointer % 8 == 0 ? 32 : 1, Manner.ASSUMED_FROM_START);
    }
  }

  private void move(Range from, Range to, boolean repeats) {
    Optional<Cell> source = from.place.cell(from.width);
    Memory memory = from.place.memory();
    caller.write(
        to.place,
        source.isEmpty() || repeats ? to.width : Math.min(from.width, to.width),
        source.<Value>map(cell -> new Moved(memory, cell, memory.now())).orElseGet(Opaque::lost),
        cpu.condition,
        Manner.SEEN);
  }

  private void assume(Place place, int width, Manner manner) {
    caller.write(place, width, Opaque.from(callee.block), cpu.condition, manner);
  }

  /** Where an argument points, if it is a temp that looks like an ANY or a POINTER. */
  private Optional<Range> behind(int pointer) {
    if (place(pointer, 0).space() != Cell.Space.TEMP) {
      return Optional.empty();
    }
    if (read(pointer, 0, 8).constant().orElse(0) == ANY_MARK && pointsSomewhere(pointer, 6)) {
      return Optional.of(any(pointer));
    }
    return read(pointer, 0, 16).constant().isPresent() && pointsSomewhere(pointer, 2)
        ? Optional.of(whole(target(pointer, 0)))
        : Optional.empty();
  }

  /** A POINTER has no length, so it stands for the largest thing that starts there. */
  private Range whole(Place place) {
    int bytes = place.cell(8).map(caller.trace::lengthAt).orElse(0);
    return new Range(place, bytes > 0 ? 8 * bytes : LONGEST_PLAIN_TYPE);
  }

  private boolean pointsSomewhere(int pointer, int offset) {
    return (read(pointer, offset, 32).constant().orElse(0) & 0xF8F80000) == 0x80000000;
  }

  private Range any(int pointer) {
    int count = read(pointer, 2, 16).constant().orElse(0);
    int bits =
        switch (read(pointer, 1, 8).constant().orElse(0)) {
          case 0x01 -> 1;
          case 0x02, 0x03 -> 8;
          case 0x04, 0x05, 0x09, 0x0C -> 16;
          case 0x06, 0x07, 0x08, 0x0A, 0x0B -> 32;
          case 0x0E -> LONGEST_PLAIN_TYPE;
          default -> 0;
        };
    Place place = target(pointer, 4);
    // A STRING is counted as one, whatever its length.
    return bits == 0 && count == 1 ? whole(place) : new Range(place, count * bits);
  }

  /** Follows six bytes: a DB's number, or 0, and a pointer. */
  private Place target(int pointer, int offset) {
    Value db = read(pointer, offset, 16);
    Place place = callee.at(read(pointer, offset + 2, 32), Operand.AREA_IN_REGISTER, 0, cpu);
    boolean inADb = place.space() == Cell.Space.DB || place.space() == null;
    return inADb && db.constant().orElse(-1) != 0 ? callee.inDb(db, place.start()) : place;
  }

  private Value read(int pointer, int offset, int width) {
    return callee.read(place(pointer, offset), width, cpu);
  }

  private Place place(int pointer, int offset) {
    return callee.at(callee.constant(pointer), Operand.AREA_IN_REGISTER, 8 * offset, cpu);
  }
}
