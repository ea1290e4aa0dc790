package loopdesk.core.selftuner;

import java.util.Optional;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.tuning.Designer;
import loopdesk.core.tuning.FitWarning;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Identifier;
import loopdesk.core.tuning.ModelKind;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.Recording;

/**
 * The process as an adaption found it, and the controllers for it.
 *
 * @param ambient the process variable at rest under an output of 0
 */
record FoundProcess(Identification fit, double ambient) {
  private static final double MS = 1.5;
  private static final double JITTER = 5;

  /** Empty if no stable process with a positive gain explains the record. */
  static Optional<FoundProcess> of(Recording recording, double step) {
    try {
      Identification fit = Identifier.identify(recording, ModelKind.SOPDT, Progress.NONE);
      ProcessModel model = fit.model();
      double length = recording.time()[recording.size() - 1];
      boolean usable =
          model.gain() > 0
              && model.lag1() < 10 * length
              && fit.rmse() < Math.hypot(0.012 * step, 1.5 * fit.noise())
              && !fit.has(FitWarning.Cause.NO_RESPONSE)
              && !LoadStep.spoils(recording, model);
      return usable
          ? Optional.of(
              new FoundProcess(fit, fit.point().output() - model.gain() * fit.point().input()))
          : Optional.empty();
    } catch (InputException nothingMoved) {
      return Optional.empty();
    }
  }

  ProcessModel model() {
    return fit.model();
  }

  /** The second lag, with any dead time. */
  double smallLag() {
    return model().lag2() + model().deadTime();
  }

  /** The response to a unit step, from 0 to 1. */
  static double response(ProcessModel model, double time) {
    double t = Math.max(0, time - model.deadTime());
    double slow = model.lag1();
    double fast = fast(model);
    return 1 - (slow * Math.exp(-t / slow) - fast * Math.exp(-t / fast)) / (slow - fast);
  }

  /** The second lag, kept off the two values at which the formulas divide by zero. */
  private static double fast(ProcessModel model) {
    return Math.max(1e-6 * model.lag1(), Math.min(model.lag2(), 0.9999 * model.lag1()));
  }

  private double inflection() {
    double slow = model().lag1();
    return slow * fast(model()) / (slow - fast(model())) * Math.log(slow / fast(model()));
  }

  /** TA: how long the steepest tangent takes for the whole way. */
  double recovery() {
    return model().lag1() * Math.exp(inflection() / model().lag1());
  }

  /** TU: where that tangent leaves the starting level. */
  double delay() {
    double time = inflection() + model().deadTime();
    return Math.max(0, time - response(model(), time) * recovery());
  }

  /** STATUS_D: 1 nearly first order, 2 second order, 3 a long delay. */
  int status() {
    return delay() < recovery() / 100 ? 1 : delay() < recovery() / 10 ? 2 : 3;
  }

  /**
   * The least load error at a sound robustness. To keep a limit on the loop gain, the design is
   * told of more delay, which calms all three actions together; cutting the gain alone could
   * destabilise.
   */
  Pid design(Goal goal, double noise, double mostLoopGain) {
    Goal wanted = goal.withMs(status() == 3 ? Goal.USUAL : MS).withWear(noise, JITTER);
    double delay = goal.actuatorDelay() + 0.15 * smallLag() + model().lag1() / (4 * mostLoopGain);
    while (true) {
      Pid pid = Designer.design(fit, wanted.withActuatorDelay(delay)).pid();
      double loopGain = pid.gain() * model().gain();
      if (loopGain < 0.99 * mostLoopGain) {
        return pid;
      }
      delay *= Math.max(1.3, loopGain / mostLoopGain);
    }
  }
}
