package loopdesk.core.wiring;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import loopdesk.core.base.Progress;
import loopdesk.core.block.ContC;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Location;

/** A program to trace. It has a CONT_C in DB41, whose code fails the test if it is fetched. */
final class MadeProgram {
  static final Location DB41 = new Location(41, 0);
  static final String CALL = Assembler.call(41, 41, "");

  private final Map<BlockId, Program.Block> blocks = new HashMap<>();
  private final List<Program.Placed> instances = new ArrayList<>();
  private final Map<Integer, Integer> intervals = new HashMap<>(Map.of(35, 100));
  private long work = 1_000_000;

  MadeProgram() {
    blocks.put(
        id("FB41"),
        new Program.Open(
            () -> {
              throw new AssertionError("The controller's code was read");
            }));
    controller("FB41", ContC.TYPE, DB41);
  }

  /** With this in OB35, followed by a call that wires nothing. */
  static MadeProgram before(String statements) {
    return new MadeProgram().with("OB35", statements + CALL);
  }

  static BlockId id(String name) {
    return new BlockId(
        BlockId.Type.valueOf(name.replaceAll("\\d", "")),
        Integer.parseInt(name.replaceAll("\\D", "")));
  }

  MadeProgram with(String block, String statements) {
    return with(block, Assembler.assemble(statements));
  }

  MadeProgram with(String block, byte[] code) {
    return with(block, new Program.Open(() -> code));
  }

  MadeProgram with(String name, Program.Block block) {
    blocks.put(id(name), block);
    return this;
  }

  MadeProgram controller(String block, BlockType type, Location at) {
    instances.add(new Program.Placed(id(block), at, type.size(), 0, type));
    return this;
  }

  MadeProgram instance(String block, Location at, int length, int inputs) {
    instances.add(new Program.Placed(id(block), at, length, inputs, null));
    return this;
  }

  MadeProgram limitedTo(long units) {
    work = units;
    return this;
  }

  Tracer tracer(Progress progress) {
    Program program =
        new Program(
            blocks,
            instances,
            intervals,
            address -> address.db() == 15 ? "Recipe" : "",
            address -> address.db() == 15 && address.offset() == 0 ? 20 : 0);
    return new Tracer(program, progress, work);
  }

  LoopWiring trace(Location at) {
    return tracer(Progress.NONE).of(ContC.TYPE, at);
  }

  LoopWiring trace() {
    return trace(DB41);
  }

  Feed feed(Variable input) {
    return trace().feed(input).orElseThrow();
  }
}
