package loopdesk.core.tuning.fit;

import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.model.Dynamics;
import loopdesk.core.tuning.model.Moves;
import loopdesk.core.tuning.signal.Columns;

/** A structure with a value for each of its parameters. Immutable. */
@Internal
public final class Hypothesis {
  static final Hypothesis PLAIN =
      new Hypothesis(EnumSet.noneOf(Term.class), new double[Parameter.values().length])
          .with(Parameter.GAIN, 1);

  private static final Set<Parameter> LAGS =
      EnumSet.of(Parameter.LAG1, Parameter.LAG2, Parameter.LAG3);

  private final EnumSet<Term> terms;
  private final double[] values;

  private Hypothesis(EnumSet<Term> terms, double[] values) {
    this.terms = terms;
    this.values = values;
  }

  public boolean has(Term term) {
    return terms.contains(term);
  }

  public double get(Parameter parameter) {
    return values[parameter.ordinal()];
  }

  public double gain() {
    return get(Parameter.GAIN);
  }

  public Hypothesis with(Parameter parameter, double value) {
    double[] changed = values.clone();
    changed[parameter.ordinal()] = value;
    return new Hypothesis(terms, changed);
  }

  public Hypothesis with(Term term) {
    EnumSet<Term> more = terms.clone();
    more.add(term);
    return new Hypothesis(more, values);
  }

  public Hypothesis without(Term... dropped) {
    EnumSet<Term> fewer = terms.clone();
    fewer.removeAll(List.of(dropped));
    return new Hypothesis(fewer, values);
  }

  Hypothesis firstOrder(double lag, double deadTime) {
    return without(Term.SECOND_LAG, Term.THIRD_LAG, Term.INTEGRATOR, Term.OSCILLATION)
        .with(Parameter.LAG1, lag)
        .with(Parameter.DEAD_TIME, deadTime);
  }

  Hypothesis secondOrder(double lag1, double lag2, double deadTime) {
    return firstOrder(lag1, deadTime).with(Term.SECOND_LAG).with(Parameter.LAG2, lag2);
  }

  Hypothesis integrator(double lag, double deadTime) {
    return firstOrder(lag, deadTime).with(Term.INTEGRATOR);
  }

  /** The same with its lags from the longest to the shortest. */
  Hypothesis ordered() {
    if (has(Term.OSCILLATION)) {
      return this;
    }
    List<Parameter> lags = parameters().stream().filter(LAGS::contains).sorted().toList();
    double[] rising = lags.stream().mapToDouble(this::get).sorted().toArray();
    Hypothesis ordered = this;
    for (int i = 0; i < rising.length; i++) {
      ordered = ordered.with(lags.get(i), rising[rising.length - 1 - i]);
    }
    return ordered;
  }

  /** The same with a third lag counted as dead time. */
  public Hypothesis folded() {
    return has(Term.THIRD_LAG)
        ? without(Term.THIRD_LAG)
            .with(Parameter.DEAD_TIME, get(Parameter.DEAD_TIME) + get(Parameter.LAG3))
        : this;
  }

  /** Fills in the response to an input, at unit gain. {@code spare} is as long, and is spoilt. */
  void respond(Moves input, double[] time, double[] response, double[] spare) {
    if (!has(Term.THIRD_LAG) || get(Parameter.LAG3) == 0) {
      input.respond(dynamics(), time, response);
      return;
    }
    if (has(Term.OSCILLATION)) {
      respondInParts(input, time, response, spare);
      return;
    }
    // Two lags in a row are a weighted difference of the two alone, as long as they differ.
    Parameter other = has(Term.INTEGRATOR) ? Parameter.LAG1 : Parameter.LAG2;
    double mean = (get(other) + get(Parameter.LAG3)) / 2;
    double apart = Math.max(Math.abs(get(other) - mean), 1e-3 * mean);
    Hypothesis two = without(Term.THIRD_LAG);
    input.respond(two.with(other, mean + apart).dynamics(), time, response);
    input.respond(two.with(other, Math.max(0, mean - apart)).dynamics(), time, spare);
    for (int i = 0; i < response.length; i++) {
      response[i] += (response[i] - spare[i]) * ((mean - apart) / (2 * apart));
    }
  }

  /** The partial fractions of a pair of complex poles and a lag. */
  private void respondInParts(Moves input, double[] time, double[] response, double[] spare) {
    Dynamics pair = without(Term.THIRD_LAG).dynamics();
    double lag = get(Parameter.LAG3);
    double natural = pair.lag1();
    double ofLag =
        lag
            * (lag + pair.zero())
            / (lag * lag - 2 * pair.damping() * natural * lag + natural * natural);
    double ofPair = Math.abs(1 - ofLag) < 1e-7 ? 1e-7 : 1 - ofLag;
    double zero = ofLag * natural * natural / lag / ofPair;
    input.respond(
        new Dynamics(1, natural, natural, pair.deadTime(), false, zero, pair.damping()),
        time,
        response);
    input.respond(new Dynamics(1, lag, 0, pair.deadTime(), false, 0, 1), time, spare);
    for (int i = 0; i < response.length; i++) {
      response[i] = ofPair * response[i] + ofLag * spare[i];
    }
  }

  /** Whether its process is more than lags and a dead time. */
  public boolean isShaped() {
    return has(Term.OSCILLATION) || has(Term.INVERSE) || has(Term.PLAY) || has(Term.BEND);
  }

  /** Those that it has, the gain first. */
  public List<Parameter> parameters() {
    return Stream.concat(
            Stream.of(Parameter.GAIN, Parameter.LAG1, Parameter.DEAD_TIME),
            terms.stream().flatMap(Term::parameters))
        .toList();
  }

  double price() {
    return terms.stream().mapToDouble(term -> term.price).sum();
  }

  /** Its linear process; where the gain changes, with the higher one. */
  public Dynamics dynamics() {
    double lag = get(Parameter.LAG1);
    double other = has(Term.OSCILLATION) ? lag : has(Term.SECOND_LAG) ? get(Parameter.LAG2) : 0;
    return new Dynamics(
        gain(),
        Math.max(lag, other),
        Math.min(lag, other),
        get(Parameter.DEAD_TIME) + (has(Term.THIRD_LAG) ? get(Parameter.LAG3) : 0),
        has(Term.INTEGRATOR),
        has(Term.INVERSE) ? get(Parameter.ZERO) : 0,
        has(Term.OSCILLATION) ? Math.min(0.999, get(Parameter.DAMPING)) : 1);
  }

  /** The input as it reaches the linear process. */
  Moves actuate(Piece piece, double inputRange) {
    Moves input = has(Term.STEPPED) ? piece.stepped() : piece.input();
    if (!has(Term.PLAY) && !has(Term.BEND)) {
      return input;
    }
    double play = has(Term.PLAY) ? get(Parameter.PLAY) * inputRange : 0;
    double ahead = play * (1 - get(Parameter.SEAT));
    double bend = has(Term.BEND) ? get(Parameter.BEND) : 0;
    DoubleUnaryOperator shape =
        has(Term.CURVE) ? curved(input, bend) : u -> bent(u - piece.knee(), bend);
    double rest = shape.applyAsDouble(0);
    double[] level = new double[input.size()];
    double position = 0;
    for (int i = 0; i < level.length; i++) {
      double least = input.level()[i] - ahead;
      position = Math.max(least, Math.min(least + play, position));
      level[i] = shape.applyAsDouble(position) - rest;
    }
    return new Moves(input.time(), level);
  }

  /** A parabola whose slope is 1 at the steep end of the levels. */
  private static DoubleUnaryOperator curved(Moves input, double bend) {
    DoubleSummaryStatistics levels = Columns.summary(input.level());
    double low = Math.min(0, levels.getMin());
    double high = Math.max(0, levels.getMax());
    double steep = bend > 0 ? high : low;
    return u -> u + bend * (u - steep) * (u - steep) / (2 * (high - low));
  }

  private static double bent(double fromKnee, double bend) {
    return fromKnee * bend < 0 ? fromKnee * (1 - Math.abs(bend)) : fromKnee;
  }

  @Override
  public String toString() {
    return terms + " " + parameters().stream().map(p -> p + "=" + (float) get(p)).toList();
  }
}
