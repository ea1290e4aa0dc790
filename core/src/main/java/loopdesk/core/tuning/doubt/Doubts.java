package loopdesk.core.tuning.doubt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.tuning.fit.Fit;
import loopdesk.core.tuning.fit.Hypothesis;
import loopdesk.core.tuning.fit.Parameter;
import loopdesk.core.tuning.fit.Pieces;
import loopdesk.core.tuning.fit.Scatter;
import loopdesk.core.tuning.fit.Start;
import loopdesk.core.tuning.fit.Term;
import loopdesk.core.tuning.model.Dynamics;
import loopdesk.core.tuning.segment.Stimulus;
import loopdesk.core.tuning.signal.Remark;
import loopdesk.core.tuning.signal.Series;

/** Looks for reasons not to trust a fit. */
@Internal
public final class Doubts {
  private static final int FEW_LEVELS = 7;

  private final Fit fit;
  private final Allowed allowed;
  private final Pieces data;
  private final Dynamics model;
  private final List<Remark> remarks = new ArrayList<>();

  private Doubts(Fit fit, Allowed allowed) {
    this.fit = fit;
    this.allowed = allowed;
    data = fit.white().data();
    model = allowed.model();
  }

  /** If the sign of the gain is in doubt, that alone. */
  public static List<Remark> about(Fit fit, Allowed allowed, Start start, Stimulus stimulus) {
    Optional<Remark.Topic> sign = Sign.doubt(fit, allowed, start, stimulus);
    if (sign.isPresent()) {
      return List.of(Remark.of(sign.get()));
    }
    Doubts doubts = new Doubts(fit, allowed);
    if (stimulus.source() == Stimulus.Source.HIDDEN_SETPOINT) {
      doubts.add(Remark.Topic.HIDDEN_SETPOINT);
    }
    doubts.linearity();
    doubts.length();
    doubts.sampling(start.stretches().get(0));
    doubts.disturbances(stimulus);
    doubts.precision();
    if (start.outcome() == Start.Outcome.FROM_ZERO) {
      doubts.add(Remark.Topic.FROM_ZERO);
    }
    return doubts.remarks;
  }

  private void add(Remark.Topic topic, Object... figures) {
    remarks.add(Remark.of(topic, figures));
  }

  private void linearity() {
    if (fit.backlash() > 0) {
      add(Remark.Topic.BACKLASH, Numbers.show(fit.backlash(), 2));
    }
    if (fit.gainRatio() > 1) {
      add(Remark.Topic.NON_LINEAR, Numbers.show(fit.gainRatio(), 2));
    }
    if (allowed.disagreement() > 1.3) {
      add(Remark.Topic.STRETCHES_DISAGREE, Numbers.show(allowed.disagreement(), 2));
    }
  }

  private void length() {
    double watched = data.watched();
    double needed =
        model.integrating()
            ? 3 * model.smallTimes()
            : model.deadTime() + 2 * (model.lag1() + model.lag2());
    if (watched < needed) {
      add(Remark.Topic.TOO_SHORT, Numbers.showSeconds(watched), Numbers.showSeconds(1.5 * needed));
    } else if (model.integrating()
        && allowed.edges().stream()
            .anyMatch(other -> !other.integrating() && other.lag1() < 2 * watched)) {
      add(Remark.Topic.MAY_LEVEL_OFF);
    }
  }

  private void sampling(Series lead) {
    Pieces.Damage damage = data.damage();
    Timing timing = allowed.timing();
    long levels =
        Arrays.stream(lead.output()).filter(Double::isFinite).distinct().limit(FEW_LEVELS).count();
    String step = Numbers.showSeconds(damage.rowStep());
    if (levels < FEW_LEVELS
        && (damage.stored() > 0 || fit.white().squares(fit.model()) > 1e-3 * data.variation())) {
      add(Remark.Topic.FEW_LEVELS, levels);
    } else if (damage.stored() > 0 && damage.error() > 0.005 * data.outputRange()) {
      add(Remark.Topic.COMPRESSED, damage.stored());
    } else if (!model.integrating() && fit.model().dynamics().totalTime() < 2 * damage.rowStep()) {
      add(Remark.Topic.TOO_FAST, step);
    } else if (timing.coarse() && damage.rowStep() > 0.3 * model.smallTimes()) {
      add(Remark.Topic.SLOW_SAMPLES, step);
    }
    if (timing.sooner() > 0.2 * model.smallTimes()) {
      add(Remark.Topic.RAMPED_INPUT, Numbers.showSeconds(damage.ramp()));
    }
  }

  /** A disturbance that the fit could see through, by more than one move, is no cause for doubt. */
  private void disturbances(Stimulus stimulus) {
    Hypothesis found = fit.model();
    if (found.has(Term.LOAD)) {
      add(
          stimulus.moves().length > 1 ? Remark.Topic.LOAD_STEP : Remark.Topic.LOAD_IN_ONE_STEP,
          Numbers.showSeconds(found.get(Parameter.LOAD_TIME)));
    }
    if (found.has(Term.CYCLE)) {
      add(Remark.Topic.SINE, Numbers.showSeconds(1 / found.get(Parameter.FREQUENCY)));
    }
    Scatter scatter = Scatter.of(fit.white(), found);
    double variance = data.variation() / data.size();
    long explained = Math.max(0, Math.round(100 * (1 - scatter.variance() / variance)));
    if (scatter.variance() > 0.5 * variance
        || (scatter.misfit() > 0.03 * variance && scatter.memory() > 3)) {
      boolean seenThrough =
          stimulus.moves().length > 1
              && explained >= 80
              && allowed.spread() < 0.15
              && gainError() < 0.15;
      add(seenThrough ? Remark.Topic.DISTURBED : Remark.Topic.POOR_FIT, explained);
    }
  }

  private void precision() {
    // Where the simulation is close, a wide interval only says that no plant is quite its model.
    boolean close = !fit.predicted() && !fit.evidence().noise().isWhite();
    if (remarks.stream().allMatch(remark -> remark.topic().compareTo(Remark.Topic.UNCERTAIN) > 0)
        && ((gainError() > 0.25 && !close) || allowed.spread() > 0.6)) {
      add(Remark.Topic.UNCERTAIN);
    }
  }

  private double gainError() {
    Allowed.Span gain = allowed.interval(Parameter.GAIN);
    return Math.max(gain.high() - model.gain(), model.gain() - gain.low()) / Math.abs(model.gain());
  }
}
