package loopdesk.core.plc;

import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/**
 * One loop in a CPU, read and written by variable. Only its placement knows where a variable is.
 */
@Internal
public record LoopPort(Plc plc, Placement placement) {
  /** For an instance without bindings. */
  public LoopPort(Plc plc, BlockType type, Location location) {
    this(plc, Placement.of(type, location));
  }

  public BlockType type() {
    return placement.type();
  }

  public Location location() {
    return placement.location();
  }

  /** The same loop, for requests of this rank. */
  public LoopPort at(Priority priority) {
    return new LoopPort(plc.at(priority), placement);
  }

  /** The same loop without its sources, for those who only look. */
  public LoopPort inForce() {
    return new LoopPort(plc, placement.inForce());
  }

  /**
   * Each value from where it is written. Blocks, and throws a {@link PlcException} if it cannot be
   * read.
   */
  public Instance read() {
    return look().atSource();
  }

  /** Like {@link #read}, together with what the block itself holds. */
  public Placement.Sight look() {
    return placement.decode(plc.read(placement.spans()));
  }

  /** Where a new value of the variable goes. */
  public Address place(Variable variable) {
    return placement
        .binding(variable)
        .map(Binding::address)
        .or(() -> placement.home(variable))
        .orElseThrow(() -> new InputException(placement.obstacle(variable).orElseThrow()));
  }

  /** Sends one value, once. Only a write plan calls this. Blocks. */
  public void write(Variable variable, double value) {
    placement
        .obstacle(variable)
        .ifPresent(
            reason -> {
              throw new PlcException(Fault.REFUSED, reason);
            });
    plc.write(
        place(variable),
        placement.binding(variable).map(binding -> binding.toSource(value)).orElse(value));
  }
}
