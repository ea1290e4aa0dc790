package loopdesk.core.wiring;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import loopdesk.core.wiring.Instruction.Call;
import loopdesk.core.wiring.Instruction.Jump;
import loopdesk.core.wiring.Instruction.Plain;
import loopdesk.core.wiring.Instruction.When;
import loopdesk.core.wiring.Registers.Name;
import loopdesk.core.wiring.Value.Opaque;
import org.jspecify.annotations.Nullable;

/**
 * Goes through one call of a block in address order, on all paths at once. A jump leaves its path
 * waiting at the target, where it joins the others.
 *
 * <p>A loop that counts through constants is run round by round, which gives its pointers their
 * addresses. Any other is run again with everything forgotten that it changes.
 */
final class Walk {
  private static final int MOST_ROUNDS = 256;
  private static final int MOST_WORK_ON_ROUNDS = 50_000;
  private static final int MOST_BLIND_ROUNDS = 3;

  private final Frame frame;
  private final Code code;
  private final Conditions conditions;
  private final Operations operations;

  /** By twice the instruction's index. An odd key is the way back from the loop that ends there. */
  private final NavigableMap<Integer, Registers> waiting = new TreeMap<>();

  private final NavigableMap<Integer, Loop> loops = new TreeMap<>();
  private @Nullable Registers ended;

  private final class Loop {
    final long spentBefore = frame.trace.budget.spent();
    final int sharedBefore = frame.shared.now();
    final int tempsBefore = frame.temps.now();
    final Set<Cell> forgotten = new HashSet<>();
    Registers atStart;
    int rounds;
    int blindRounds;

    Loop(Registers cpu) {
      atStart = cpu.under(cpu.condition);
    }
  }

  Walk(Frame frame, Code code) {
    this.frame = frame;
    this.code = code;
    conditions = frame.trace.conditions;
    operations = new Operations(frame);
  }

  /** The registers at the block's end; empty if no path gets there. */
  Optional<Registers> run(Registers atStart) {
    waiting.put(0, atStart);
    while (!waiting.isEmpty()) {
      Map.Entry<Integer, Registers> next = waiting.pollFirstEntry();
      int index = next.getKey() / 2;
      if (next.getKey() % 2 == 0) {
        follow(index, next.getValue());
      } else if (code.get(index) instanceof Jump back) {
        repeat(code.target(back), next.getValue());
      }
    }
    return Optional.ofNullable(ended);
  }

  /** Runs a path until it ends, branches, or meets another. */
  private void follow(int from, Registers cpu) {
    for (int index = from; ; index++) {
      if (index > from && !waiting.isEmpty() && waiting.firstKey() <= 2 * index) {
        leave(2 * index, cpu);
        return;
      }
      frame.trace.budget.spend(1);
      frame.at = code.at(index);
      if (code.startsLoop(index)) {
        loops.computeIfAbsent(index, start -> new Loop(cpu));
      }
      Instruction instruction = code.get(index);
      if (instruction instanceof Jump jump) {
        jump(jump, index, cpu);
        return;
      } else if (instruction instanceof Call call) {
        call(call, index, cpu);
        return;
      } else if (instruction == Plain.END) {
        end(cpu);
        return;
      } else if (instruction == Plain.END_IF) {
        end(branchOnLogic(true, cpu));
        leave(2 * index + 2, cpu);
        return;
      }
      operations.execute(instruction, cpu);
    }
  }

  private void call(Call call, int index, Registers cpu) {
    Registers calling = call.conditional() ? branchOnLogic(true, cpu) : cpu;
    if (call.conditional()) {
      leave(2 * index + 2, cpu);
    }
    if (calling.condition != Conditions.NEVER) {
      leave(2 * index + 2, new Calling(frame, call, calling).run());
    }
  }

  private void jump(Jump jump, int index, Registers cpu) {
    When when = jump.when();
    int target = code.target(jump);
    if (when == When.TRUE_SAVING || when == When.FALSE_SAVING) {
      cpu.set(Name.BR, cpu.logic.result());
    }
    Registers jumping =
        switch (when) {
          case ALWAYS -> branch(frame.constant(1), cpu);
          case TRUE, TRUE_SAVING -> branchOnLogic(true, cpu);
          case FALSE, FALSE_SAVING -> branchOnLogic(false, cpu);
          case STATUS -> branch(Opaque.lost(), cpu);
          case COUNTING -> branch(countDown(cpu), cpu);
          case LISTED -> pick(index + 1, target, cpu);
        };
    leave(target > index ? 2 * target : 2 * code.loopEnd(target) + 1, jumping);
    leave(2 * index + 2, cpu);
  }

  private Value countDown(Registers cpu) {
    Value count = Values.apply(Operator.ADD_INT, frame.constant(-1), cpu.get(Name.ACCU1));
    cpu.set(Name.ACCU1, count);
    return Values.not(Values.apply(Operator.EQUAL_INT, count, frame.constant(0)));
  }

  /** Sends a path to each entry of a jump list, and gives the one that takes none. */
  private Registers pick(int first, int end, Registers cpu) {
    Value picked = Values.cut(cpu.get(Name.ACCU1), 8);
    for (int entry = first; entry < end; entry++) {
      frame.trace.budget.spend(1);
      Value taken = Values.apply(Operator.EQUAL_INT, picked, frame.constant(entry - first));
      leave(2 * entry, branch(taken, cpu));
    }
    return branch(frame.constant(1), cpu);
  }

  private Registers branchOnLogic(boolean wanted, Registers cpu) {
    Value result = cpu.logic.result();
    cpu.logic = cpu.logic.ended(frame.constant(1));
    return branch(wanted ? result : Values.not(result), cpu);
  }

  /** Splits off the path on which a bit is set; {@code cpu} stays with the rest. */
  private Registers branch(Value bit, Registers cpu) {
    int set = conditions.test(bit, cpu.condition);
    Registers taken = cpu.under(conditions.and(cpu.condition, set));
    cpu.condition = conditions.and(cpu.condition, Conditions.not(set));
    return taken;
  }

  private void leave(int key, Registers cpu) {
    if (cpu.condition != Conditions.NEVER) {
      waiting.merge(key, cpu, this::join);
    }
  }

  private void end(Registers cpu) {
    if (cpu.condition != Conditions.NEVER) {
      ended = ended == null ? cpu : join(ended, cpu);
    }
  }

  private Registers join(Registers one, Registers other) {
    frame.trace.budget.spend(Budget.WRITE);
    return one.join(other, conditions);
  }

  private void repeat(int start, Registers cpu) {
    Loop loop = loops.get(start);
    loops.subMap(start, false, code.loopEnd(start), true).clear();
    if (loop == null || counts(loop, cpu) || forget(loop, cpu)) {
      leave(2 * start, cpu);
      return;
    }
    // Further rounds would show nothing new. The CPU does get out, so this path must too.
    frame.trace.budget.spend(code.loopEnd(start) - start);
    OptionalInt exit = code.loopExit(start);
    exit.ifPresent(index -> leave(2 * index, cpu));
  }

  private boolean counts(Loop loop, Registers cpu) {
    Budget budget = frame.trace.budget;
    return cpu.condition == loop.atStart.condition
        && loop.blindRounds == 0
        && ++loop.rounds < MOST_ROUNDS
        && budget.spent() - loop.spentBefore < MOST_WORK_ON_ROUNDS
        && budget.isAmple();
  }

  /** Whether there was anything left to forget, so that another round is needed. */
  private boolean forget(Loop loop, Registers cpu) {
    int known = loop.forgotten.size();
    int maybe = conditions.and(cpu.condition, conditions.unknown());
    Set<Cell> changed = new HashSet<>();
    for (Memory memory : List.of(frame.shared, frame.temps)) {
      for (Write write :
          memory.since(memory.equals(frame.shared) ? loop.sharedBefore : loop.tempsBefore)) {
        frame.trace.budget.spend(1);
        if (changed.add(write.cell)) {
          Value value = Values.summary(write.value, Opaque.lost());
          memory.write(write.cell, value, maybe, write.site, write.manner);
        }
      }
    }
    loop.forgotten.addAll(changed);
    cpu.forgetChanges(loop.atStart);
    loop.atStart = cpu.under(cpu.condition);
    return ++loop.blindRounds == 1
        || (loop.forgotten.size() > known && loop.blindRounds <= MOST_BLIND_ROUNDS);
  }
}
