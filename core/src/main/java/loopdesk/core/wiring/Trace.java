package loopdesk.core.wiring;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import loopdesk.core.plc.Location;
import loopdesk.core.wiring.Program.Placed;
import loopdesk.core.wiring.Value.Opaque;

/** Runs every OB of a program once, and keeps what was seen. */
final class Trace {
  private static final int START_INFORMATION_BITS = 8 * 20;

  /** One OB's writes, and the condition under which it gets to its end. */
  record Run(BlockId ob, Memory memory, int completes) {}

  /** A call of a controller, with what is needed to read its inputs as they were. */
  record ControllerCall(Site site, int condition, Memory memory, int time) {}

  private record Slot(BlockId block, int db, int offset) {}

  final Program program;
  final Budget budget;
  final Conditions conditions;
  final List<Run> runs = new ArrayList<>();
  final Map<Gap, SortedSet<BlockId>> gaps = new EnumMap<>(Gap.class);

  /** The blocks that write through pointers which they work out. */
  final SortedSet<BlockId> strayWriters = new TreeSet<>();

  private final Map<Integer, BlockId> strayWritersByDb = new HashMap<>();
  private final Map<Location, List<ControllerCall>> calls = new HashMap<>();
  private final Set<Placed> hidden = new HashSet<>();
  private final Map<Slot, Placed> instances = new HashMap<>();
  private final Set<BlockId> controllers = new HashSet<>();
  private final Map<BlockId, Optional<Code>> decoded = new HashMap<>();
  private final Map<Cell, Integer> lengths = new HashMap<>();
  private boolean finished;
  private int frames;

  Trace(Program program, Budget budget) {
    this.program = program;
    this.budget = budget;
    conditions = new Conditions(budget);
    for (Placed placed : program.instances()) {
      Location at = placed.location();
      instances.put(new Slot(placed.block(), at.db(), at.offset()), placed);
      if (placed.controller() != null) {
        controllers.add(placed.block());
      }
    }
  }

  void run() {
    try {
      program.blocks().keySet().stream()
          .filter(block -> block.type() == BlockId.Type.OB)
          .sorted()
          .forEach(ob -> code(ob, false).ifPresent(code -> run(ob, code)));
      finished = true;
    } catch (Budget.Spent e) {
      runs.clear();
    }
  }

  private void run(BlockId ob, Code code) {
    Frame frame = new Frame(this, ob, new Memory(conditions, budget));
    Registers cpu = Registers.unknown();
    frame.write(
        frame.place(Operand.TEMP, 0, cpu),
        START_INFORMATION_BITS,
        Opaque.computed(),
        Conditions.ALWAYS,
        Write.Manner.SEEN);
    int completes =
        new Walk(frame, code).run(cpu).map(end -> end.condition).orElse(Conditions.ALWAYS);
    runs.add(new Run(ob, frame.shared, completes));
  }

  /** False if the program was too large for the budget. */
  boolean isFinished() {
    return finished;
  }

  /**
   * The code of a block, if it may be read and is understood; else the reason is noted. A library
   * block keeps to its arguments and its instance, so passing over one leaves no gap.
   */
  Optional<Code> code(BlockId block, boolean calledLikeALibrary) {
    Program.Block found = program.blocks().get(block);
    if (block.isSystem() || (found == Program.Closed.SIEMENS && calledLikeALibrary)) {
      return Optional.empty();
    }
    if (!(found instanceof Program.Open open)) {
      boolean siemens = found == Program.Closed.SIEMENS;
      gap(block, found == null ? Gap.MISSING : siemens ? Gap.SIEMENS : Gap.PROTECTED);
      return Optional.empty();
    }
    Optional<Code> code = decoded.computeIfAbsent(block, first -> decode(open.code().get()));
    if (code.isEmpty()) {
      gap(block, Gap.NOT_UNDERSTOOD);
    }
    return code;
  }

  private Optional<Code> decode(byte[] bytes) {
    budget.spend(2 * Math.min(bytes.length, Code.LONGEST));
    return Code.decode(bytes);
  }

  void gap(BlockId block, Gap why) {
    gaps.computeIfAbsent(why, first -> new TreeSet<>()).add(block);
  }

  int lengthAt(Cell cell) {
    return lengths.computeIfAbsent(
        cell,
        first -> {
          budget.spend(Budget.LOOK_UP);
          return cell.address(cell.rawType()).map(program.lengths()::applyAsInt).orElse(0);
        });
  }

  int nextFrame() {
    return ++frames;
  }

  boolean isController(BlockId block) {
    return controllers.contains(block);
  }

  /** The instance of a block that the DI register and AR2 point to. */
  Optional<Placed> instance(BlockId block, Value db, Value pointer) {
    // Hand-written calls open the DB and leave AR2 alone; only a DB's own block can be meant.
    int start = pointer.constant().orElse(0) & Frame.ADDRESS_BITS;
    return start % 8 != 0
        ? Optional.empty()
        : Optional.ofNullable(instances.get(new Slot(block, db.constant().orElse(0), start / 8)));
  }

  void controllerCalled(Placed controller, Site site, int condition, Memory memory) {
    calls
        .computeIfAbsent(controller.location(), first -> new ArrayList<>())
        .add(new ControllerCall(site, condition, memory, memory.now()));
  }

  List<ControllerCall> calls(Location controller) {
    return calls.getOrDefault(controller, List.of());
  }

  /** Notes that an instance is called whose block is not read. */
  void hidden(Placed instance) {
    hidden.add(instance);
  }

  /** The unread block that is called with an instance which holds this place. */
  Optional<BlockId> hider(Location inner) {
    return hidden.stream()
        .filter(outer -> outer.location().db() == inner.db())
        .filter(outer -> outer.location().offset() <= inner.offset())
        .filter(outer -> inner.offset() < outer.location().offset() + outer.length())
        .map(Placed::block)
        .sorted()
        .findFirst();
  }

  /** A write whose address is not known; {@code db} is negative unless that much of it is. */
  void strayWrite(Site site, int db) {
    if (!site.ob().runsAtStartUp()) {
      strayWriters.add(site.block());
      strayWritersByDb.putIfAbsent(db, site.block());
    }
  }

  /** A block that writes somewhere in this DB. */
  Optional<BlockId> strayWriter(int db) {
    return Optional.ofNullable(strayWritersByDb.get(db));
  }
}
