package loopdesk.core.wiring;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import loopdesk.core.base.Internal;
import loopdesk.core.db.BlockType;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Location;
import org.jspecify.annotations.Nullable;

/**
 * What the tracer is told of one S7 program.
 *
 * @param intervals in ms by OB number, as far as the project states them
 * @param symbols gives the name of an address, or an empty text
 * @param lengths gives the bytes of the largest variable or structure at an address, or 0
 */
@Internal
public record Program(
    Map<BlockId, Block> blocks,
    List<Placed> instances,
    Map<Integer, Integer> intervals,
    Function<Address, String> symbols,
    ToIntFunction<Address> lengths) {

  /** A block of the program. Only an {@link Open} one has any way to its code. */
  public sealed interface Block {}

  /** The owner's own, unprotected block. Its code is fetched when it is first called. */
  public record Open(Supplier<byte[]> code) implements Block {}

  /** A block whose code is not ours to read. */
  public enum Closed implements Block {
    PROTECTED,
    SIEMENS
  }

  /**
   * An instance of an FB or SFB, in a DB of its own or as a multi-instance.
   *
   * @param inputs how many of its bytes, from the start, are inputs
   * @param controller its type if it is a controller, whose code is never read
   */
  public record Placed(
      BlockId block, Location location, int length, int inputs, @Nullable BlockType controller) {}
}
