package loopdesk.core.tuning.doubt;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import loopdesk.core.tuning.fit.Candidate;
import loopdesk.core.tuning.fit.Extensions;
import loopdesk.core.tuning.fit.Fitter;
import loopdesk.core.tuning.fit.Hypothesis;
import loopdesk.core.tuning.fit.Parameter;
import loopdesk.core.tuning.fit.Scatter;
import loopdesk.core.tuning.fit.Term;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The ends of each parameter's 95 % interval, by moving it until the fit is significantly worse
 * while the others follow. Unlike a covariance matrix this stays true at a dead time of 0, with
 * equal lags, and where a record is too short to bound the gain. Prediction errors are white, so
 * with them it also stays true under coloured noise.
 */
final class Edges {
  private static final double GAIN_REACH = Math.log(20);
  private static final Set<Parameter> WALKED = EnumSet.range(Parameter.GAIN, Parameter.DAMPING);

  private final Fitter fitter;
  private final Candidate best;
  private final double rise;
  private final List<Hypothesis> models = new ArrayList<>();
  private final Set<Parameter> unbounded = EnumSet.noneOf(Parameter.class);

  private Edges(Fitter fitter, Candidate best) {
    this.fitter = fitter;
    this.best = best;
    Scatter scatter = Scatter.of(fitter, best.model());
    // The size of a slow disturbance is itself known from only a few of its swings.
    int freedom = fitter.noise().isWhite() ? Math.max(4, scatter.freedom()) : 8;
    double sigmas = new TDistribution(Math.min(60, freedom)).inverseCumulativeProbability(0.98);
    rise = sigmas * sigmas * scatter.unit();
  }

  static Edges of(Fitter fitter, Candidate best) {
    Edges edges = new Edges(fitter, best);
    for (Parameter parameter : best.model().parameters()) {
      if (WALKED.contains(parameter)) {
        edges.walk(parameter, 1);
        edges.walk(parameter, -1);
      }
    }
    return edges;
  }

  /** Of the models that fit nearly as well as one that settles, that which settles soonest. */
  static Hypothesis quickest(Fitter fitter, Candidate settling) {
    Edges edges = new Edges(fitter, settling);
    edges.walk(Parameter.LAG1, -1);
    return edges.models.isEmpty() ? settling.model() : edges.models.get(0);
  }

  /** The ends of an integrator's slope, if it may have been out of balance all along. */
  static List<Hypothesis> withDrift(Fitter fitter, Candidate resting) {
    Hypothesis model = resting.model();
    if (!model.has(Term.INTEGRATOR)
        || model.has(Term.FREE_STATE)
        || fitter.data().lead().leadIn(0.05) < 5) {
      return List.of();
    }
    Edges edges = new Edges(fitter, fitter.fit(model.with(Term.FREE_STATE)));
    edges.walk(Parameter.GAIN, 1);
    edges.walk(Parameter.GAIN, -1);
    return edges.models;
  }

  /** The few ends that a further lag, which the model counts as dead time, can move. */
  static List<Hypothesis> withThirdLag(Fitter fitter, Candidate plain) {
    Candidate three = Extensions.fit(fitter, plain.model(), Term.THIRD_LAG).orElse(null);
    if (three == null) {
      return List.of();
    }
    Edges edges = new Edges(fitter, three);
    edges.walk(Parameter.DEAD_TIME, -1);
    if (plain.squares() - three.squares() > edges.rise / 4) {
      edges.models.add(three.model());
      for (int direction : new int[] {1, -1}) {
        edges.walk(Parameter.GAIN, direction);
        edges.walk(Parameter.LAG1, direction);
      }
    }
    return three.squares() - plain.squares() < edges.rise ? edges.models : List.of();
  }

  List<Hypothesis> models() {
    return models;
  }

  /** The parameters whose size the data put no upper limit to. */
  Set<Parameter> unbounded() {
    return unbounded;
  }

  private void walk(Parameter parameter, int direction) {
    Hypothesis model = best.model();
    double step = fitter.data().step();
    boolean gain = parameter == Parameter.GAIN;
    double origin = gain ? 0 : parameter.toSearch(model.get(parameter), step);
    double room =
        gain
            ? GAIN_REACH
            : direction * (parameter.toSearch(limit(parameter, direction), step) - origin);
    double inside = 0;
    double outside = Double.POSITIVE_INFINITY;
    boolean small = parameter == Parameter.LAG2 || parameter == Parameter.DEAD_TIME;
    double distance = Math.min(room, small ? 0.1 : 0.01);
    Hypothesis edge = model;
    for (int i = 0; i < 14 && room > 1e-9; i++) {
      double value =
          gain
              ? model.gain() * Math.exp(direction * distance)
              : parameter.fromSearch(origin + direction * distance, step);
      Candidate tried = fitter.fitHolding(moved(edge, parameter, value), parameter);
      double ratio =
          tried.model().gain() * model.gain() > 0
              ? Math.sqrt(Math.max(0, tried.squares() - best.squares()) / rise)
              : 10;
      if (ratio < 1.12) {
        edge = tried.model();
        inside = distance;
        if (ratio > 0.92 || distance >= room) {
          break;
        }
      } else {
        outside = distance;
      }
      // Near the optimum the root of the rise grows in proportion to the distance.
      double guess = distance / Math.max(ratio, 0.15);
      distance = Math.min(room, guess > inside && guess < outside ? guess : (inside + outside) / 2);
    }
    if (direction > 0
        && inside >= room
        && (gain || (parameter == Parameter.LAG1 && !model.has(Term.INTEGRATOR)))) {
      unbounded.add(parameter);
    }
    if (inside > 0) {
      models.add(edge);
    }
  }

  /** Dead time and a small lag stand in for each other, so one starts with what the other lost. */
  private static Hypothesis moved(Hypothesis from, Parameter parameter, double value) {
    Hypothesis moved = from.with(parameter, value);
    double lost = from.get(parameter) - value;
    Parameter small = from.has(Term.THIRD_LAG) ? Parameter.LAG3 : Parameter.LAG2;
    return parameter == Parameter.DEAD_TIME && lost > 0
        ? moved.with(small, from.get(small) + lost)
        : moved;
  }

  /** The two lags meet where they are equal. */
  private double limit(Parameter parameter, int direction) {
    Hypothesis model = best.model();
    if (model.has(Term.SECOND_LAG)
        && parameter == (direction > 0 ? Parameter.LAG2 : Parameter.LAG1)) {
      return (model.get(Parameter.LAG1) + model.get(Parameter.LAG2)) / 2;
    }
    return direction > 0
        ? parameter.highest(model, fitter.data())
        : parameter.lowest(model, fitter.data());
  }
}
