package loopdesk.core.tuning;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * Each parameter's 95 % interval, by moving it until the fit is significantly worse while the
 * others follow. Unlike a covariance matrix this stays true at a dead time of 0, with equal lags,
 * and where a record is too short to bound the gain. The models at the ends are what a design has
 * to cover.
 */
final class Profile {
  private static final double SIGMAS = 2;
  private static final double GAIN_REACH = Math.log(20);
  private final Fitter fitter;
  private final Candidate best;
  private final double rise;
  private final List<ProcessModel> edges = new ArrayList<>();
  private final Set<Parameter> unbounded = EnumSet.noneOf(Parameter.class);

  private Profile(Fitter fitter, Candidate best, Scatter scatter) {
    this.fitter = fitter;
    this.best = best;
    rise = SIGMAS * SIGMAS * scatter.unit();
  }

  static Profile of(Fitter fitter, Candidate best, Scatter scatter) {
    Profile profile = new Profile(fitter, best, scatter);
    for (Parameter parameter : Parameter.of(best.kind())) {
      profile.walk(parameter, 1);
      profile.walk(parameter, -1);
    }
    return profile;
  }

  /** Of the models that fit nearly as well as one that settles, that which settles soonest. */
  static ProcessModel quickest(Fitter fitter, Candidate settling) {
    Profile profile = new Profile(fitter, settling, Scatter.of(fitter, settling.model()));
    profile.walk(Parameter.LAG1, -1);
    return profile.edges.isEmpty() ? settling.model() : profile.edges.get(0);
  }

  /** The models at the ends of the intervals, moved along with a model that was polished since. */
  List<ProcessModel> alternatives(ProcessModel model) {
    ProcessModel from = best.model();
    return edges.stream()
        .map(
            edge ->
                new ProcessModel(
                    edge.gain() / from.gain() * model.gain(),
                    Math.max(0, edge.lag1() + model.lag1() - from.lag1()),
                    Math.max(0, edge.lag2() + model.lag2() - from.lag2()),
                    Math.max(0, edge.deadTime() + model.deadTime() - from.deadTime()),
                    edge.integrating()))
        .toList();
  }

  Estimate estimate(Parameter parameter, ProcessModel model) {
    double value = parameter.of(model);
    DoubleSummaryStatistics all =
        DoubleStream.concat(
                DoubleStream.of(value), alternatives(model).stream().mapToDouble(parameter::of))
            .summaryStatistics();
    boolean open = unbounded.contains(parameter);
    return new Estimate(
        value,
        open && value < 0 ? Double.NEGATIVE_INFINITY : all.getMin(),
        open && value >= 0 ? Double.POSITIVE_INFINITY : all.getMax());
  }

  private void walk(Parameter parameter, int direction) {
    ProcessModel model = best.model();
    boolean gain = parameter == Parameter.GAIN;
    double origin = gain ? 0 : fitter.toSearch(parameter.of(model));
    double room =
        gain ? GAIN_REACH : direction * (fitter.toSearch(limit(parameter, direction)) - origin);
    double inside = 0;
    double outside = Double.POSITIVE_INFINITY;
    double distance = Math.min(room, gain || parameter == Parameter.LAG1 ? 0.01 : 0.1);
    ProcessModel edge = model;
    for (int i = 0; i < 14 && room > 1e-9; i++) {
      double value =
          gain
              ? model.gain() * Math.exp(direction * distance)
              : Math.max(0, fitter.toSeconds(origin + direction * distance));
      Candidate tried = fitter.fitHolding(best.kind(), parameter.set(edge, value), parameter);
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
        && (gain || (parameter == Parameter.LAG1 && !model.integrating()))) {
      unbounded.add(parameter);
    }
    if (inside > 0) {
      edges.add(edge);
    }
  }

  /** The two lags meet where they are equal. */
  private double limit(Parameter parameter, int direction) {
    ProcessModel model = best.model();
    double equal = (model.lag1() + model.lag2()) / 2;
    if (best.kind() == ModelKind.SOPDT
        && parameter == (direction > 0 ? Parameter.LAG2 : Parameter.LAG1)) {
      return equal;
    }
    return direction > 0
        ? fitter.highest(best.kind(), parameter)
        : fitter.lowest(best.kind(), parameter);
  }
}
