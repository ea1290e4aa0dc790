package loopdesk.core.plc;

import loopdesk.core.base.Internal;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/** One loop in a CPU, read and written by variable. Only this knows where a variable is. */
@Internal
public record LoopPort(Plc plc, BlockType type, Location location) {
  /** The same loop, for requests of this rank. */
  public LoopPort at(Priority priority) {
    return new LoopPort(plc.at(priority), type, location);
  }

  /** Blocks, and throws a {@link PlcException} if it cannot be read. */
  public Instance read() {
    return plc.read(type, location);
  }

  /** Where a new value of the variable goes. */
  public Address place(Variable variable) {
    return location.address(variable);
  }

  /** Sends one value, once. Only a write plan calls this. Blocks. */
  public void write(Variable variable, double value) {
    plc.write(place(variable), value);
  }
}
