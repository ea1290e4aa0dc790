package loopdesk.core.tuning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Weights;
import org.jspecify.annotations.Nullable;

/**
 * The proposed parameters beside the present ones, on the same model and with the same steps.
 *
 * @param present null if the block is a new one
 * @param noise of the process variable, as a standard deviation
 */
public record Comparison(
    ProcessModel model,
    Goal goal,
    Steps steps,
    double noise,
    @Nullable Side present,
    Side proposed) {
  /** One set of parameters with all that it does. */
  public record Side(TunedBlock block, Design design, Response setpoint, Response load) {}

  /**
   * {@code known} tells whether the block's present values are the user's, and so worth comparing.
   */
  public static Comparison of(
      TunedBlock block, boolean known, Pid pid, Identification fit, Goal goal, Steps steps) {
    return of(block, known, pid, goal.setpoint().present(), fit, goal, steps);
  }

  /** The same, with other setpoint weights for the proposed side. */
  @Internal
  public static Comparison of(
      TunedBlock block,
      boolean known,
      Pid pid,
      Weights weights,
      Identification fit,
      Goal goal,
      Steps steps) {
    TunedBlock changed =
        block
            .with(block.values(pid))
            .with(weights.equals(goal.setpoint().present()) ? Map.of() : block.values(weights));
    Design proposed =
        Design.of(changed.present(), weights, fit.model(), fit.alternatives(), goal)
            .tried(fit, goal);
    Design present =
        known && block.isUsable()
            ? Design.of(block.present(), fit.model(), fit.alternatives(), goal)
            : null;
    double own = duration(proposed, fit.model(), goal);
    double seconds =
        present == null
            ? own
            : Math.max(own, Math.min(8 * own, duration(present, fit.model(), goal)));
    BiFunction<TunedBlock, Design, Side> side =
        (tried, design) ->
            new Side(
                tried,
                design,
                Response.simulate(tried, fit.model(), steps.point(), steps.setpoint(), 0, seconds),
                Response.simulate(tried, fit.model(), steps.point(), 0, steps.load(), seconds));
    return new Comparison(
        fit.model(),
        goal,
        steps,
        fit.noise(),
        present == null ? null : side.apply(block, present),
        side.apply(changed, proposed));
  }

  /** Long enough for the loop to settle, also where the output's limits slow it down. */
  static double duration(Design design, ProcessModel model, Goal goal) {
    double crossover = design.analysis().crossover();
    double lags =
        5 * (model.deadTime() + model.zero() + goal.actuatorDelay())
            + model.lag1()
            + model.lag2()
            + 20 * goal.cycle();
    double ringing = Math.min(3, Math.max(1, design.ms() / 1.5));
    return Math.min(
        2e6,
        lags
            + (crossover > 0 ? 20 * ringing / crossover : 5 * lags)
            + (design.pid().hasIntegral() ? 4 * design.pid().ti() : 0));
  }

  /** The present side, if there is one, and then the proposed. */
  public List<Side> sides() {
    return present == null ? List.of(proposed) : List.of(present, proposed);
  }

  /** The values to write. */
  public Map<Variable, Double> values() {
    Map<Variable, Double> values =
        new LinkedHashMap<>(proposed.block().values(proposed.design().pid()));
    values.putAll(newWeights());
    return values;
  }

  /** Those of the values that change the setpoint weights. */
  @Internal
  public Map<Variable, Double> newWeights() {
    Weights weights = proposed.design().weights();
    return weights.equals(goal.setpoint().present()) ? Map.of() : proposed.block().values(weights);
  }

  /** Whether the curves come from the block's own code, and not from a CONT_C that stands in. */
  public boolean usesOwnCode() {
    return proposed.block().previewsWithOwnCode();
  }
}
