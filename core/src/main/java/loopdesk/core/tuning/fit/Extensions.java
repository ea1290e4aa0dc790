package loopdesk.core.tuning.fit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.model.Dynamics;
import loopdesk.core.tuning.model.Moves;
import loopdesk.core.tuning.signal.Columns;

/** Where the search for each further term starts, and when the term amounts to something. */
@Internal
public final class Extensions {
  /** Those that are tried on the best plain model. */
  static final List<Term> TRIED =
      List.of(
          Term.THIRD_LAG,
          Term.INVERSE,
          Term.OSCILLATION,
          Term.PLAY,
          Term.BEND,
          Term.CURVE,
          Term.LOAD,
          Term.CYCLE,
          Term.FREE_STATE,
          Term.STEPPED);

  /** The share of the output's variation that a term must explain to be of any account. */
  private static final double MATERIAL = 3e-4;

  /** Those whose error has several minima, so that the second best start is tried too. */
  private static final Set<Term> RUGGED =
      EnumSet.of(Term.INVERSE, Term.PLAY, Term.LOAD, Term.STEPPED);

  private Extensions() {}

  /** The model with this term added; empty if the record could not show it. */
  public static Optional<Candidate> fit(Fitter fitter, Hypothesis model, Term term) {
    return starts(model.with(term), term, fitter.data())
        .map(fitter::judge)
        .sorted(Candidate.BY_ERROR)
        .limit(RUGGED.contains(term) ? 2 : 1)
        .map(start -> fitter.fit(start.model()))
        .min(Candidate.BY_ERROR);
  }

  private static Stream<Hypothesis> starts(Hypothesis model, Term term, Pieces data) {
    Dynamics plain = model.without(term).dynamics();
    long levels =
        Arrays.stream(data.lead().stepped().level())
            .filter(u -> u != 0)
            .distinct()
            .limit(3)
            .count();
    return switch (term) {
      case THIRD_LAG ->
          plain.oscillates()
              ? DoubleStream.of(0.2, 0.6, 1.4).mapToObj(share -> pairAndLag(model, plain, share))
              : model.has(Term.SECOND_LAG) || plain.integrating()
                  ? DoubleStream.of(0.3, 0.6, 1).mapToObj(share -> threeLags(model, plain, share))
                  : Stream.empty();
      case INVERSE ->
          Stream.concat(
              DoubleStream.of(0.15, 0.3, 0.45, 0.6)
                  .mapToObj(share -> inverse(model, plain, share, data)),
              turningLater(model, plain, data));
      case OSCILLATION ->
          across(
              DoubleStream.of(0.15, 0.25, 0.4, 0.7, 1, 1.5, 2.5),
              share ->
                  DoubleStream.of(0.15, 0.4, 0.8)
                      .mapToObj(damping -> oscillating(model, plain, share, damping, data)));
      case PLAY ->
          !reverses(data.lead().stepped())
              ? Stream.empty()
              : across(
                  DoubleStream.of(0.01, 0.025, 0.06, 0.12, 0.25, 0.45),
                  play ->
                      DoubleStream.of(0, 0.5, 1)
                          .mapToObj(
                              seat -> model.with(Parameter.PLAY, play).with(Parameter.SEAT, seat)));
      case BEND ->
          levels < 2
              ? Stream.empty()
              : over(model, Parameter.BEND, DoubleStream.of(-0.6, -0.2, 0.2, 0.6));
      case CURVE -> levels < 3 || !model.has(Term.BEND) ? Stream.empty() : Stream.of(model);
      case LOAD ->
          Stream.concat(
              anyTime(model, 40, data),
              reshaped(model, plain, data).flatMap(other -> anyTime(other, 14, data)));
      case CYCLE ->
          over(
              model,
              Parameter.FREQUENCY,
              DoubleStream.iterate(
                      1.5, n -> n < Math.min(30, data.lead().size() / 8.0), n -> n + 0.5)
                  .map(periods -> periods / data.lead().end()));
      case MEASURED ->
          across(
              Arrays.stream(Candidates.ladder(data.step(), data.end(), 6, data)),
              lag ->
                  over(
                      model.with(Parameter.MEASURED_LAG, lag),
                      Parameter.MEASURED_DELAY,
                      Arrays.stream(Candidates.ladder(0, data.end() / 4, 10, data))));
      case STEPPED ->
          data.damage().ramp() > 0
              ? Stream.of(model, smoothed(model, plain, data.damage().ramp()))
              : Stream.empty();
      default -> Stream.of(model);
    };
  }

  private static Stream<Hypothesis> over(
      Hypothesis model, Parameter parameter, DoubleStream values) {
    return values.mapToObj(value -> model.with(parameter, value));
  }

  private static Stream<Hypothesis> across(
      DoubleStream values, DoubleFunction<Stream<Hypothesis>> each) {
    return values.mapToObj(each).flatMap(starts -> starts);
  }

  private static boolean reverses(Moves input) {
    double[] moves = Columns.differences(input.level());
    return Arrays.stream(moves).anyMatch(move -> move * input.level()[0] < 0);
  }

  private static Stream<Hypothesis> anyTime(Hypothesis model, int parts, Pieces data) {
    return over(
        model,
        Parameter.LOAD_TIME,
        IntStream.range(1, parts).mapToDouble(i -> data.lead().end() * i / parts));
  }

  /** In a closed loop, a load can pull a fit that lacks it far away from the process. */
  private static Stream<Hypothesis> reshaped(Hypothesis model, Dynamics plain, Pieces data) {
    if (data.isStepped() || model.isShaped() || plain.integrating()) {
      return Stream.empty();
    }
    return across(
        DoubleStream.of(0.03, 0.1).map(share -> share * data.watched()),
        total ->
            DoubleStream.of(0.2, 0.7)
                .mapToObj(
                    late ->
                        model.secondOrder(
                            0.8 * (1 - late) * total, 0.2 * (1 - late) * total, late * total)));
  }

  /** The third lag comes out of the dead time, and a little out of the lag before it. */
  private static Hypothesis threeLags(Hypothesis model, Dynamics plain, double share) {
    Parameter before = plain.integrating() ? Parameter.LAG1 : Parameter.LAG2;
    double delay = Math.max(0, plain.deadTime());
    double third = share * Math.min(1.4 * delay, 0.7 * model.get(before));
    return model
        .with(Parameter.LAG3, third)
        .with(before, model.get(before) - 0.3 * third)
        .with(Parameter.DEAD_TIME, delay - 0.7 * third);
  }

  private static Hypothesis pairAndLag(Hypothesis model, Dynamics plain, double share) {
    double lag = share * Math.min(plain.lag1(), 2 * Math.max(0, plain.deadTime()));
    double natural = plain.lag1() / Math.hypot(1, lag / plain.lag1());
    double spent = lag + 2 * plain.damping() * (natural - plain.lag1());
    return model
        .with(Parameter.LAG3, lag)
        .with(Parameter.LAG1, natural)
        .with(Parameter.DEAD_TIME, Math.max(0, plain.deadTime() - spent));
  }

  /** What the ramp rounded off in the response is then left to a lag. */
  private static Hypothesis smoothed(Hypothesis model, Dynamics plain, double ramp) {
    double more = 0.3 * ramp;
    return plain.oscillates()
        ? model
        : plain.integrating()
            ? model.integrator(plain.lag1() + more, plain.deadTime() - more)
            : model.secondOrder(plain.lag1(), plain.lag2() + more, plain.deadTime() - more);
  }

  /** A plain model takes the inverse response for dead time, so the zero is a share of that. */
  private static Hypothesis inverse(Hypothesis model, Dynamics plain, double share, Pieces data) {
    double small = plain.smallTimes() + data.step();
    double lag = Math.max(plain.lag2(), 0.3 * share * small);
    double delay = Math.max(0, small * (1 - 1.6 * share) - plain.lag2());
    Hypothesis poles =
        plain.integrating()
            ? model.integrator(Math.max(lag, plain.lag1()), delay)
            : plain.oscillates()
                ? model.with(Parameter.DEAD_TIME, plain.deadTime() * (1 - share))
                : model.secondOrder(plain.lag1(), lag, delay);
    return poles.with(Parameter.ZERO, share * small);
  }

  /** Under a drift, a plain model can settle on the first, wrong way and call the rest a load. */
  private static Stream<Hypothesis> turningLater(Hypothesis model, Dynamics plain, Pieces data) {
    return plain.integrating() || plain.oscillates()
        ? Stream.empty()
        : DoubleStream.of(0.08, 0.2, 0.5)
            .map(share -> share * data.watched())
            .filter(slow -> slow > 2 * plain.lag1())
            .mapToObj(
                slow ->
                    model
                        .secondOrder(slow, plain.lag1() + plain.lag2(), plain.deadTime())
                        .with(Parameter.ZERO, 0.4 * slow));
  }

  private static Hypothesis oscillating(
      Hypothesis model, Dynamics plain, double share, double damping, Pieces data) {
    double total = Math.min(plain.totalTime(), data.watched());
    double lags = Math.min(total, plain.lag1() + plain.lag2());
    double time = share * Math.max(2 * lags, data.step());
    // Either reaches half its final value at about the same moment.
    double delay = Math.max(0, total - 0.2 * lags - (1 + 0.6 * damping) * time);
    return model.firstOrder(time, delay).with(Term.OSCILLATION).with(Parameter.DAMPING, damping);
  }

  /**
   * With enough samples, any term improves a fit significantly, if only by standing in for a small
   * lag that the model lacks. So it must also be large enough to matter, and be what its name says.
   */
  static boolean matters(Fitter white, Hypothesis model, Term term) {
    Pieces data = white.data();
    Dynamics process = model.dynamics();
    return switch (term) {
      case OSCILLATION -> process.lag1() > 0.7 * data.step() && process.lag1() < data.watched() / 3;
      case INVERSE -> process.zero() > data.step() / 2 && dip(process, data) > 0.01;
      case PLAY -> model.get(Parameter.PLAY) > 0.005;
      case BEND -> Math.abs(model.get(Parameter.BEND)) > 0.15;
      case FREE_STATE -> InitialState.canTell(white, model) && explains(white, model, term);
      case LOAD -> isApartFromMoves(model, data) && explains(white, model, term);
      case STEPPED, THIRD_LAG, CURVE -> true;
      default -> explains(white, model, term);
    };
  }

  private static boolean explains(Fitter white, Hypothesis model, Term term) {
    return white.squares(model.without(term)) - white.squares(model)
        > MATERIAL * white.data().variation();
  }

  /** A load that came together with a step would only be another name for its response. */
  private static boolean isApartFromMoves(Hypothesis model, Pieces data) {
    double at = model.get(Parameter.LOAD_TIME) - model.get(Parameter.DEAD_TIME);
    double near = model.dynamics().smallTimes() / 2 + 0.02 * data.watched();
    return !data.isStepped()
        || Arrays.stream(data.lead().stepped().time())
            .noneMatch(move -> Math.abs(at - move) < near);
  }

  /** How far the step response goes the wrong way, as a share of where it gets to. */
  private static double dip(Dynamics process, Pieces data) {
    double[] time = Candidates.ladder(0, data.watched(), 60, data);
    double[] response = new double[time.length];
    Moves.unitStep(0).respond(process.withDeadTime(0), time, response);
    DoubleSummaryStatistics all = Columns.summary(response);
    return all.getMax() > -all.getMin() ? -all.getMin() / all.getMax() : 0;
  }
}
