package loopdesk.core.multiloop;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Texts;
import loopdesk.core.tuning.Design;
import loopdesk.core.tuning.Designer;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.Verdict;

/** Designs the inner controller first, and then the outer one on the closed inner loop. */
@Internal
public final class CascadeDesigner {
  private static final int TRIES = 10;

  /** The outer loop bears the errors of both fits. */
  private static final double OUTER_SHARE = 0.95;

  /** A test that is paced for the outer loop shows the inner one's small lags poorly. */
  private static final double INNER_SHARE = 0.9;

  private CascadeDesigner() {}

  /**
   * Each loop keeps its goal's Ms, also on the models that fit nearly as well.
   *
   * @param factor the inner setpoint for each unit of the outer output
   */
  public static Pair design(CascadeFit fit, Goal innerGoal, Goal outerGoal, double factor) {
    Design first =
        CascadeFit.named(
            "of.inner",
            () ->
                Designer.design(
                    fit.inner(),
                    innerGoal.withMs(Math.max(1.02, 1 + INNER_SHARE * (innerGoal.ms() - 1)))));
    Stage inner = Stage.of(fit.inner().model(), first.pid(), innerGoal);
    if (fit.outer().verdict() == Verdict.REFUSED) {
      throw new InputException(Texts.of("multiloop").get("of.outer", fit.outer().summary()));
    }
    UnaryOperator<ProcessModel> behind = model -> behind(inner, model, factor);
    double bound = Math.max(1.02, 1 + OUTER_SHARE * (outerGoal.ms() - 1));
    double asked = bound;
    for (int i = 0; i < TRIES && asked >= 1.02; i++) {
      Pid pid =
          Designer.design(
                  behind.apply(fit.outer().model()),
                  fit.outer().alternatives().stream().map(behind).toList(),
                  outerGoal.withMs(asked))
              .pid();
      Pair pair = new Pair(inner, Stage.of(fit.outer().model(), pid, outerGoal), factor);
      double worst = worstMs(pair, fit, innerGoal, outerGoal);
      if (worst <= bound) {
        return pair;
      }
      asked = 1 + (asked - 1) * Math.max(0.5, 0.97 * (bound - 1) / (worst - 1));
    }
    throw new JobException(Texts.of("multiloop").get("outer.none", outerGoal.ms()));
  }

  /**
   * The outer process with the closed inner loop as a dead time, of the same phase where it counts.
   * That only guides the search: the result is checked on the pair itself.
   */
  private static ProcessModel behind(Stage inner, ProcessModel outer, double factor) {
    double omega = 0.4 / (inner.pace() + outer.deadTime() + outer.lag2());
    double delay =
        Math.max(
            inner.process().deadTime(),
            -inner.closed(inner.process(), omega).getArgument() / omega);
    return outer.withGain(outer.gain() * factor).withDeadTime(outer.deadTime() + delay);
  }

  private static double worstMs(Pair pair, CascadeFit fit, Goal innerGoal, Goal outerGoal) {
    return models(fit.inner(), innerGoal)
        .flatMapToDouble(
            first ->
                models(fit.outer(), outerGoal)
                    .mapToDouble(second -> pair.outerLoop(first, second).ms()))
        .max()
        .orElseThrow();
  }

  private static Stream<ProcessModel> models(Identification fit, Goal goal) {
    return Stream.concat(Stream.of(fit.model()), fit.alternatives().stream()).map(goal::seen);
  }
}
