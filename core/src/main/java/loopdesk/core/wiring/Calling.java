package loopdesk.core.wiring;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Variable;
import loopdesk.core.wiring.Instruction.Call;
import loopdesk.core.wiring.Program.Placed;
import loopdesk.core.wiring.Registers.Name;
import loopdesk.core.wiring.Value.Opaque;

/** One call: steps into the owner's block, or assumes the worst of one that is not read. */
final class Calling {
  /** No CPU nests deeper. */
  static final int DEEPEST = 24;

  private final Frame frame;
  private final Trace trace;
  private final Call call;
  private final Registers cpu;

  Calling(Frame frame, Call call, Registers cpu) {
    this.frame = frame;
    this.call = call;
    this.cpu = cpu;
    trace = frame.trace;
  }

  /** The registers after the call. */
  Registers run() {
    trace.budget.spend(Budget.WRITE + call.arguments().size());
    OptionalInt number = frame.get(call.number(), cpu).constant();
    if (number.isEmpty()) {
      trace.gap(frame.block, Gap.COMPUTED_CALL);
      return clobbered(frame.block);
    }
    BlockId block = new BlockId(call.type(), number.getAsInt());
    Optional<Placed> instance =
        block.takesInstance()
            ? trace.instance(block, cpu.get(Name.DI), cpu.get(Name.AR2))
            : Optional.empty();
    if (trace.isController(block)) {
      instance.ifPresentOrElse(
          this::callController, () -> trace.gap(frame.block, Gap.UNKNOWN_INSTANCE));
      return clobbered(block);
    }
    boolean tooDeep = frame.site().depth() >= DEEPEST;
    if (tooDeep) {
      trace.gap(block, Gap.TOO_DEEP);
    }
    boolean likeALibrary = instance.isPresent() || !call.arguments().isEmpty();
    Optional<Code> code = tooDeep ? Optional.empty() : trace.code(block, likeALibrary);
    Frame callee = frame.call(block, call.arguments());
    if (code.isPresent()) {
      return enter(callee, code.get());
    }
    instance.ifPresent(this::passOver);
    new UnreadFunction(frame, callee, cpu).assumeWrites(call.arguments());
    return clobbered(block);
  }

  private Registers enter(Frame callee, Code code) {
    Registers inside = cpu.under(cpu.condition);
    inside.logic = new Logic(cpu.logic.result(), null, true, null);
    Registers after = new Walk(callee, code).run(inside).orElseGet(Registers::unknown);
    after.condition = cpu.condition;
    after.logic = cpu.logic.ended(after.logic.result());
    after.set(Name.DB, cpu.get(Name.DB));
    after.set(Name.DI, cpu.get(Name.DI));
    return after;
  }

  private void callController(Placed placed) {
    BlockType type = placed.controller();
    if (type == null) {
      passOver(placed);
      return;
    }
    trace.controllerCalled(placed, frame.site(), cpu.condition, frame.shared);
    for (Variable variable : type.variables()) {
      if (!variable.kind().isEditable()) {
        assumeWritten(Cell.of(placed.location().address(variable)), placed.block());
      }
    }
  }

  /** All but its inputs may change, and it may call any controller that lies within it. */
  private void passOver(Placed placed) {
    trace.hidden(placed);
    int start = 8 * (placed.location().offset() + placed.inputs());
    int width = 8 * (placed.length() - placed.inputs());
    if (width > 0) {
      assumeWritten(new Cell(Cell.Space.DB, placed.location().db(), start, width), placed.block());
    }
  }

  private void assumeWritten(Cell cell, BlockId by) {
    frame.shared.write(cell, Opaque.from(by), cpu.condition, frame.site(), Write.Manner.ASSUMED);
  }

  private Registers clobbered(BlockId by) {
    for (Name name : List.of(Name.ACCU1, Name.ACCU2, Name.AR1, Name.BR)) {
      cpu.set(name, Opaque.from(by));
    }
    cpu.logic = cpu.logic.ended(Opaque.from(by));
    return cpu;
  }
}
