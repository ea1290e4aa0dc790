package loopdesk.core.multiloop;

import loopdesk.core.base.Internal;
import loopdesk.core.profile.Weights;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.LoopAnalysis;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.Plant;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.model.Dynamics;
import loopdesk.core.tuning.model.SampledModel;
import org.hipparchus.complex.Complex;

/**
 * A controller on its process, both linear.
 *
 * @param process with the delay that the block itself adds
 * @param cycle the time between the block's calls
 */
@Internal
public record Stage(ProcessModel process, Pid pid, Weights weights, double cycle) {
  public static Stage of(ProcessModel process, Pid pid, Goal goal) {
    return new Stage(goal.seen(process), pid, goal.setpoint().present(), goal.cycle());
  }

  /** A time in which the closed loop has mostly answered. */
  double pace() {
    double crossover = LoopAnalysis.of(process, pid, cycle).crossover();
    return process.deadTime() + cycle + (crossover > 0 ? 1 / crossover : process.lag1());
  }

  /** From the setpoint to the process variable, with the loop closed round this plant. */
  Complex closed(Plant plant, double omega) {
    // Beyond half its own sampling rate, a slow inner loop passes nothing on.
    if (omega * cycle > Math.PI) {
      return Complex.ZERO;
    }
    Complex whole = pid.sampled(omega, cycle);
    Complex rate =
        whole.subtract(
            new Pid(pid.gain(), pid.ti(), 0, 0, pid.proportional()).sampled(omega, cycle));
    Complex ofSetpoint =
        whole
            .subtract(rate.multiply(1 - weights.derivative()))
            .subtract(pid.proportional() ? pid.gain() * (1 - weights.proportional()) : 0);
    Complex path = plant.sampled(omega, cycle);
    return path.multiply(ofSetpoint).divide(path.multiply(whole).add(1));
  }

  static SampledModel.Run run(ProcessModel model, double step, double extraDelay) {
    return new SampledModel(
            new Dynamics(
                model.gain(),
                model.lag1(),
                model.lag2(),
                Math.max(0, model.deadTime() + extraDelay),
                model.integrating(),
                model.zero(),
                model.damping()),
            step)
        .start();
  }

  /** The process in steps of another length than the cycle, with the same total delay. */
  SampledModel.Run run(double step) {
    return run(process, step, (cycle - step) / 2);
  }

  /** The controller from rest, called once a step. */
  final class Control {
    private final double step;
    private double integral;
    private double lagged;

    Control(double step) {
      this.step = step;
    }

    double output(double setpoint, double value) {
      double added = step * (setpoint - value) / pid.ti();
      double rate =
          (weights.derivative() * setpoint - value - lagged)
              / (Math.max(pid.lag(), step / 2) + step / 2);
      lagged += step * rate;
      integral += added;
      double direct = pid.proportional() ? weights.proportional() * setpoint - value : 0;
      return pid.gain() * (direct + integral - added / 2 + pid.td() * rate);
    }
  }
}
