package loopdesk.core.tuning;

import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.model.SampledModel;

/**
 * What a block does that a linear design does not know, and that can make its loop hunt however
 * good its Ms is. A motor valve has a top speed and a least move. A block in counts takes each kick
 * of its D action that meets a limit into its integral, so that its output comes in bursts.
 */
@Internal
public final class Quirks {
  /** What they mean for a design. */
  public enum Effect {
    /** Nothing, or it has not been tried. */
    NONE,
    /** It is calmer than the optimum, which was too quick for the motor. */
    CALMED,
    /** It is a PI, since the optimum would have burst. */
    WITHOUT_D,
    HUNTS,
    BURSTS
  }

  /** The share of the output's range, from either limit, within which a D action bursts. */
  private static final double NEAR_LIMIT = 0.1;

  /** The lasting moves of the valve that are tried, in per cent. */
  private static final double[] MOVES = {40, 12, 3};

  /**
   * A level takes any step of its setpoint: these are the P action's further jumps, in per cent.
   */
  private static final double[] LEVEL_JUMPS = {80, 250};

  /** So that a design does not lie on the very edge of hunting. */
  private static final double RESERVE = 1.2;

  /** The share of the first deviation that a late swing may have. */
  private static final double RINGING = 0.05;

  private static final int MOST_CALLS = 40_000;

  private final TunedBlock block;

  Quirks(TunedBlock block) {
    this.block = block;
  }

  /** The motor's seconds from stop to stop; 0 if there is none. */
  public double travelTime() {
    return block.travelTime();
  }

  boolean bursts(Pid pid, OperatingPoint point) {
    double room = Math.min(point.input() - block.outputLow(), block.outputHigh() - point.input());
    return block.worksInCounts()
        && pid.hasDerivative()
        && room < NEAR_LIMIT * (block.outputHigh() - block.outputLow());
  }

  /** Whether a motor valve goes on swinging after some step of the setpoint or the load. */
  boolean hunts(Design design, ProcessModel model, Goal goal) {
    if (!(travelTime() > 0)) {
      return false;
    }
    TunedBlock tuned =
        block
            .with(block.values(design.pid()))
            .with(
                design.weights().equals(goal.setpoint().present())
                    ? Map.of()
                    : block.values(design.weights()));
    ProcessModel process = model.withGain(RESERVE * model.gain());
    double seconds = Comparison.duration(design, model, goal) + 6 * travelTime();
    // A level needs no lasting move, so there it is the P action's.
    double perMove = model.integrating() ? 1 / design.pid().gain() : process.gain();
    return DoubleStream.of(MOVES)
            .anyMatch(
                move ->
                    swings(tuned, process, 50 - move / 2, move * perMove, 0, seconds)
                        || swings(tuned, process, 50 - move / 2, 0, -move, seconds))
        || (model.integrating()
            && DoubleStream.of(LEVEL_JUMPS)
                .anyMatch(jump -> swings(tuned, process, 40, jump * perMove, 0, seconds)));
  }

  /**
   * Whether the process variable passes the setpoint a third time, by more than the dead band and
   * the shortest pulse account for.
   */
  private boolean swings(
      TunedBlock tuned, ProcessModel model, double from, double step, double load, double seconds) {
    int millis =
        (int) Math.max(Math.rint(tuned.cycle() * 1000), Math.ceil(seconds * 1000 / MOST_CALLS));
    double cycle = millis / 1000.0;
    double stride = 100 * cycle / travelTime();
    double least = 100 * (Math.max(cycle, tuned.shortestPulse()) + cycle) / travelTime();
    double level = 50 - step / 2;
    DoubleBinaryOperator controller = tuned.rehearse(new OperatingPoint(from, level), millis);
    SampledModel.Run process = new SampledModel(model.dynamics(), cycle).start();
    DoubleSummaryStatistics late = new DoubleSummaryStatistics();
    double position = from;
    double moved = 0;
    double peak = 0;
    double side = 0;
    int passes = -1;
    for (int k = 0; k * cycle < seconds; k++) {
      // A block that stands in for another has no motor of its own.
      double wanted = controller.applyAsDouble(level + step, level + moved);
      position += Math.max(-stride, Math.min(stride, wanted - position));
      moved = process.step(position - from + load);
      double error = step - moved;
      peak = Math.max(peak, Math.abs(error));
      if (Math.abs(error) > 1.5 * tuned.deadBand() + RINGING * peak && Math.signum(error) != side) {
        side = Math.signum(error);
        passes++;
      }
      if (passes >= 2) {
        late.accept(position);
      }
    }
    return passes >= 3 && late.getMax() - late.getMin() > 2 * least;
  }
}
