package loopdesk.core.tuning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;

/**
 * Averaging level control: the outflow moves as gently as it can while the tank takes up a change
 * of the inflow. The controller is a critically damped PI, as weak as the level's room allows.
 *
 * @param flowStep the largest step of the flow, in units of the controller's output
 * @param swing how far the level may then leave its setpoint
 */
@Internal
public record Averaging(double flowStep, double swing) {
  private static final Texts TEXT = Texts.of("tuning");

  /** The peak of a critically damped loop's error is 2/e of what its P action alone would leave. */
  private static final double PEAK = 2 / Math.E;

  public Averaging {
    if (!(flowStep > 0 && swing > 0 && Double.isFinite(flowStep + swing))) {
      throw new InputException(TEXT.get("averaging.sizes"));
    }
  }

  /** The room is kept for every model that the data allow. */
  public Design design(Identification fit, Goal goal) {
    Designer.requireSign(fit);
    return design(fit.model(), fit.alternatives(), fit.evidence().remote(), goal);
  }

  /** For a model that is taken as exact. */
  public Design design(ProcessModel model, Goal goal) {
    return design(model, List.of(), List.of(), goal);
  }

  private Design design(
      ProcessModel model, List<ProcessModel> alternatives, List<ProcessModel> remote, Goal goal) {
    if (!model.integrating() || model.gain() == 0) {
      throw new InputException(TEXT.get("averaging.noLevel"));
    }
    List<ProcessModel> all = Stream.concat(Stream.of(model), alternatives.stream()).toList();
    // Lags and dead time let the level run further than the formula knows.
    double gain = Math.copySign(PEAK * flowStep / swing, model.gain());
    for (int i = 0; i < 30; i++) {
      double rounded =
          new BigDecimal(gain).round(new MathContext(4, RoundingMode.UP)).doubleValue();
      Pid pid = goal.realisable(rounded, 4 / (model.gain() * rounded), 0);
      if (pid.ti() > Designer.LONGEST_TIME) {
        throw new InputException(TEXT.get("design.tooSlow"));
      }
      Design design = Design.of(pid, model, alternatives, goal);
      if (design.ms() > goal.ms()
          || Design.of(pid, model, remote, goal).worstMs() > Math.max(Goal.FAST, goal.ms())
          || Double.isInfinite(design.worstMs())) {
        break;
      }
      double peak =
          flowStep
              * all.stream()
                  .mapToDouble(one -> Design.loop(pid, design.analysis(), one, goal).loadPeak())
                  .max()
                  .orElseThrow();
      if (peak <= swing) {
        return design;
      }
      gain *= 1.002 * peak / swing;
    }
    throw new InputException(TEXT.get("averaging.tooTight", goal.ms()));
  }
}
