package loopdesk.core.tuning;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.design.LinearLoop;

/**
 * A design beside the one that no bound on the overshoot would have held back.
 *
 * @param unbound equal to the design if the bound costs nothing; else judged on the model alone
 */
@Internal
public record Bargain(Design design, Design unbound) {
  /** The same two, judged anew. They stay equal if they were. */
  Bargain with(Design newDesign, Design newUnbound) {
    return new Bargain(newDesign, design.equals(unbound) ? newDesign : newUnbound);
  }

  /** The design's load IAE over the least there is. */
  public double price() {
    return design.loadIae() / unbound.loadIae();
  }

  /**
   * The shortest lag on the setpoint, in fifths of TI, with which the unbound design would keep the
   * bound too. It costs no load performance, but the program has to provide it.
   */
  public OptionalDouble setpointLag(ProcessModel model, Goal goal) {
    LinearLoop loop = Design.loop(unbound.pid(), unbound.analysis(), model, goal);
    return IntStream.rangeClosed(1, 15)
        .mapToDouble(fifths -> fifths * unbound.pid().ti() / 5)
        .filter(lag -> loop.overshoot(unbound.weights(), lag) <= goal.setpoint().overshoot())
        .findFirst();
  }
}
