package loopdesk.core.wiring;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import loopdesk.core.wiring.Cell.Space;
import loopdesk.core.wiring.Registers.Name;
import loopdesk.core.wiring.Value.Constant;
import loopdesk.core.wiring.Value.Opaque;
import loopdesk.core.wiring.Value.Result;
import org.jspecify.annotations.Nullable;

/** One call of a block: its temps and arguments, and so what its operands mean. */
final class Frame {
  static final int ADDRESS_BITS = 0xFFFFFF;
  private static final int UNKNOWN = -1;

  /** Where an operand is. {@code db} and {@code start} are negative if the code does not tell. */
  record Place(Memory memory, @Nullable Space space, int db, int start) {
    Optional<Cell> cell(int width) {
      boolean known = db >= 0 && start >= 0 && (width == 1 || start % 8 == 0);
      return space != null && known && width > 0 && start + width <= Cell.BITS_IN_A_SPACE
          ? Optional.of(new Cell(space, db, start, width))
          : Optional.empty();
    }
  }

  final Trace trace;
  final BlockId block;
  final Memory shared;
  final Memory temps;
  private final int number;
  private final @Nullable Frame caller;
  private final @Nullable Site calledAt;
  private final List<Integer> arguments;

  /** The byte of the instruction in hand. */
  int at;

  /** Of an OB. */
  Frame(Trace trace, BlockId block, Memory shared) {
    this(trace, block, shared, null, List.of());
  }

  private Frame(
      Trace trace, BlockId block, Memory shared, @Nullable Frame caller, List<Integer> arguments) {
    this.trace = trace;
    this.block = block;
    this.shared = shared;
    this.caller = caller;
    this.arguments = arguments;
    calledAt = caller == null ? null : caller.site();
    temps = new Memory(trace.conditions, trace.budget);
    number = trace.nextFrame();
  }

  Frame call(BlockId callee, List<Integer> pointers) {
    return new Frame(trace, callee, shared, this, pointers);
  }

  Site site() {
    return new Site(block, at, calledAt);
  }

  Constant constant(int bits) {
    return new Constant(bits, block);
  }

  Value get(Operand operand, Registers cpu) {
    return switch (operand.mode()) {
      case DIRECT, INDEXED, POINTED, PARAMETER -> read(place(operand, cpu), operand.width(), cpu);
      case CONSTANT -> constant(operand.number());
      case PARAMETER_POINTER -> argument(operand);
      case PARAMETER_BLOCK -> Values.apply(Operator.SHIFT_RIGHT, argument(operand), constant(16));
      case ACCUMULATOR -> cpu.get(Name.ACCU1);
      case ADDRESS_REGISTER -> cpu.get(Name.address(operand.number()));
      case DB_REGISTER -> cpu.get(operand.number() == 0 ? Name.DB : Name.DI);
      case BINARY_RESULT -> cpu.get(Name.BR);
      case UNKNOWN -> Opaque.lost();
    };
  }

  Value read(Place place, int width, Registers cpu) {
    return place
        .cell(width)
        .map(cell -> place.memory.read(cell, cpu.condition, place.memory.now()))
        .orElseGet(Opaque::lost);
  }

  void put(Operand operand, Value value, int condition, Registers cpu) {
    write(place(operand, cpu), operand.width(), value, condition, Write.Manner.SEEN);
  }

  void write(Place place, int width, Value value, int condition, Write.Manner manner) {
    Optional<Cell> cell = place.cell(width);
    if (cell.isPresent()) {
      place.memory.write(cell.get(), value, condition, site(), manner);
    } else if (condition != Conditions.NEVER
        && (place.space == null || place.space == Space.DB || place.space == Space.MEMORY)) {
      trace.strayWrite(site(), place.space == Space.DB ? place.db : UNKNOWN);
    }
  }

  private Value argument(Operand operand) {
    int index = operand.number();
    return index >= 0 && index < arguments.size() ? constant(arguments.get(index)) : Opaque.lost();
  }

  private Place place(Operand operand, Registers cpu) {
    return switch (operand.mode()) {
      case INDEXED ->
          at(cpu.get(Name.address(operand.via())), operand.area(), operand.number(), cpu);
      case POINTED -> {
        Value pointer = read(place(operand.via(), operand.number(), cpu), 32, cpu);
        yield at(pointer, operand.area(), 0, cpu);
      }
      case PARAMETER -> at(argument(operand), Operand.AREA_IN_REGISTER, 0, cpu);
      default -> place(operand.area(), operand.number(), cpu);
    };
  }

  /** Where a 32-bit pointer leads, within an area or with one of its own. */
  Place at(Value pointer, int area, int offset, Registers cpu) {
    OptionalInt bits = pointer.constant();
    return place(
        area == Operand.AREA_IN_REGISTER ? areaOf(pointer) : area,
        bits.isPresent() ? (bits.getAsInt() & ADDRESS_BITS) + offset : UNKNOWN,
        cpu);
  }

  private static int areaOf(Value pointer) {
    if (pointer.plain() instanceof Result result && result.operator() == Operator.ADVANCE) {
      return areaOf(result.left());
    }
    int top = pointer.constant().orElse(0) >>> 24;
    return (top & 0xF8) == 0x80 ? top & 7 : UNKNOWN;
  }

  Place place(int area, int start, Registers cpu) {
    return switch (area) {
      case Operand.PERIPHERAL -> new Place(shared, Space.PERIPHERAL, 0, start);
      case Operand.INPUT -> new Place(shared, Space.INPUT, 0, start);
      case Operand.OUTPUT -> new Place(shared, Space.OUTPUT, 0, start);
      case Operand.MEMORY -> new Place(shared, Space.MEMORY, 0, start);
      case Operand.DB -> inDb(cpu.get(Name.DB), start);
      case Operand.DI -> inDb(cpu.get(Name.DI), start);
      case Operand.TEMP -> new Place(temps, Space.TEMP, number, start);
      case Operand.CALLERS_TEMP ->
          caller == null
              ? new Place(temps, Space.TEMP, number, UNKNOWN)
              : caller.place(Operand.TEMP, start, cpu);
      default -> new Place(shared, null, UNKNOWN, UNKNOWN);
    };
  }

  Place inDb(Value db, int start) {
    int known = db.constant().orElse(0) & 0xFFFF;
    return new Place(shared, Space.DB, known == 0 ? UNKNOWN : known, start);
  }
}
