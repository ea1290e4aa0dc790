package loopdesk.core.tuning.doubt;

import loopdesk.core.base.Internal;
import loopdesk.core.tuning.fit.Extensions;
import loopdesk.core.tuning.fit.Fit;
import loopdesk.core.tuning.fit.Hypothesis;
import loopdesk.core.tuning.fit.Pieces;
import loopdesk.core.tuning.fit.Scatter;
import loopdesk.core.tuning.fit.Term;
import loopdesk.core.tuning.model.Dynamics;

/**
 * When the input may really have moved. A move shows only at the next sample, so the true dead time
 * is up to one sample longer than the fitted one; a line that a historian drew hides more.
 *
 * @param sooner how much shorter than fitted the dead time may be
 * @param later how much longer
 * @param coarse whether the response is over within a few samples
 */
@Internal
public record Timing(double sooner, double later, boolean coarse) {
  private static final int FEW_SAMPLES = 10;

  static Timing of(Fit fit) {
    Pieces.Damage damage = fit.white().data().damage();
    double hidden = damage.ramp() > 0 && !isRamped(fit) ? damage.ramp() / 2 : 0;
    Dynamics model = fit.model().dynamics();
    double seen = model.integrating() ? fit.white().data().watched() / 3 : model.totalTime();
    return new Timing(hidden, hidden + damage.rowStep(), seen < FEW_SAMPLES * damage.rowStep());
  }

  /** Whether the response shows that the input did follow its lines. */
  private static boolean isRamped(Fit fit) {
    Hypothesis model = fit.widest().model();
    return !model.has(Term.STEPPED)
        && Extensions.fit(fit.evidence(), model, Term.STEPPED).orElseThrow().squares()
                - fit.widest().squares()
            > 9 * Scatter.of(fit.evidence(), model).unit();
  }

  /** As fitted; but where a sample is a good part of the response, in the middle of the span. */
  public Dynamics likely(Dynamics fitted) {
    return fitted.withDeadTime(
        coarse ? (earliest(fitted) + latest(fitted)) / 2 : Math.max(0, fitted.deadTime()));
  }

  double earliest(Dynamics fitted) {
    return Math.max(0, fitted.deadTime() - sooner);
  }

  double latest(Dynamics fitted) {
    return Math.max(0, fitted.deadTime() + later);
  }
}
