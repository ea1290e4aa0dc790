package loopdesk.core.tuning.doubt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.fit.Candidate;
import loopdesk.core.tuning.fit.Fit;
import loopdesk.core.tuning.fit.Fitter;
import loopdesk.core.tuning.fit.Hypothesis;
import loopdesk.core.tuning.fit.Parameter;
import loopdesk.core.tuning.fit.Pieces;
import loopdesk.core.tuning.fit.Scatter;
import loopdesk.core.tuning.fit.Term;
import loopdesk.core.tuning.model.Dynamics;

/**
 * Every model that the data allow.
 *
 * @param model the likeliest
 * @param edges those at the ends of the 95 % intervals, and other structures that fit as well
 * @param remote those that hold if all goes wrong at once, which a loop only has to survive
 * @param spread how far the edges lie from their middle where the tuning is decided, as a fraction
 * @param disagreement the highest gain of a single stretch over the lowest, if that is no chance
 */
@Internal
public record Allowed(
    Dynamics model,
    List<Dynamics> edges,
    List<Dynamics> remote,
    Map<Parameter, Span> intervals,
    Timing timing,
    double spread,
    double disagreement) {
  /** The share of the gain by which a model may be off only because no plant has quite its form. */
  private static final double STRUCTURE = 0.01;

  /** From one value to another; an end may be infinite. */
  public record Span(double low, double high) {}

  /** {@code anyStructure} is false if the user has said which one it is. */
  public static Allowed of(Fit fit, boolean anyStructure) {
    Timing timing = Timing.of(fit);
    Dynamics fitted = fit.model().dynamics();
    Edges ends = Edges.of(fit.evidence(), fit.widest());
    List<Hypothesis> near = new ArrayList<>(ends.models());
    if (!fit.predicted() && !fit.evidence().noise().isWhite()) {
      near.add(fit.widest().model());
    }
    near.addAll(fit.rivals());
    near.addAll(Edges.withDrift(fit.evidence(), fit.widest()));
    Candidate settling = fit.structures().second();
    if (anyStructure
        && fitted.integrating()
        && settling.squares()
            < fit.widest().squares()
                + 4 * Scatter.of(fit.evidence(), fit.widest().model()).unit()) {
      // The middle of an S-shaped response looks like a ramp too.
      near.add(Edges.quickest(fit.evidence(), settling));
    }
    List<Dynamics> others =
        new ArrayList<>(
            near.stream()
                .map(Hypothesis::dynamics)
                .filter(other -> other.gain() * fitted.gain() > 0)
                .toList());
    DoubleSummaryStatistics alone = gainsAlone(fit);
    if (alone.getMin() > 0 && alone.getMax() > 1.3 * alone.getMin()) {
      others.add(fitted.withGain(fitted.gain() * alone.getMax()));
      others.add(fitted.withGain(fitted.gain() * alone.getMin()));
    }
    Dynamics model = timing.likely(fitted);
    Dynamics centre = timing.likely(fit.widest().dynamics());
    List<Dynamics> edges = others.stream().map(timing::likely).toList();
    List<Dynamics> all = Stream.concat(Stream.of(fitted), others.stream()).toList();
    // These lack their third lag, so they serve the intervals and not the design.
    Stream<Dynamics> finer =
        (anyStructure ? Edges.withThirdLag(fit.evidence(), fit.widest()) : List.<Hypothesis>of())
            .stream().map(three -> three.without(Term.THIRD_LAG).dynamics());
    double step = fit.white().data().step();
    return new Allowed(
        model,
        edges,
        remote(fit.model(), all, timing, step),
        intervals(Stream.concat(all.stream(), finer).toList(), ends.unbounded(), timing),
        timing,
        edges.stream().mapToDouble(edge -> centre.distanceTo(edge, step)).max().orElse(0),
        alone.getMin() > 0 ? alone.getMax() / alone.getMin() : Double.POSITIVE_INFINITY);
  }

  /** Each stretch's own gain over the common one, or 1 where chance could be the cause. */
  private static DoubleSummaryStatistics gainsAlone(Fit fit) {
    Pieces data = fit.evidence().data();
    Hypothesis common = fit.widest().model().without(Term.LOAD, Term.CYCLE);
    return data.all().stream()
        .mapToDouble(
            piece -> {
              if (data.all().size() == 1) {
                return 1;
              }
              Fitter alone = fit.evidence().on(data.only(piece));
              Candidate own = alone.judge(common);
              double unit = Scatter.of(alone, own.model()).unit();
              return alone.squares(common) - own.squares() > 9 * unit
                  ? own.model().gain() / common.gain()
                  : 1;
            })
        .summaryStatistics();
  }

  private static List<Dynamics> remote(
      Hypothesis fitted, List<Dynamics> all, Timing timing, double step) {
    Dynamics model = all.get(0);
    double omega = model.frequencyAtLag(Math.PI, step);
    Dynamics slowest =
        Collections.min(
            all, Comparator.comparingDouble(other -> other.frequencyAtLag(Math.PI, step)));
    Dynamics strongest =
        Collections.max(
            all, Comparator.comparingDouble(other -> other.sampled(0.99 * omega, step).norm()));
    Stream<Dynamics> late =
        Stream.of(model, slowest, strongest)
            .distinct()
            .map(other -> other.withDeadTime(timing.latest(other)));
    Stream<Dynamics> weak =
        Stream.of(
                timing
                    .likely(model)
                    .withGain(model.gain() * (1 - Math.abs(fitted.get(Parameter.BEND)))))
            .filter(lower -> fitted.has(Term.BEND));
    return Stream.concat(late, weak).toList();
  }

  private static Map<Parameter, Span> intervals(
      List<Dynamics> all, Set<Parameter> unbounded, Timing timing) {
    Dynamics model = all.get(0);
    List<Dynamics> alike =
        all.stream().filter(other -> other.integrating() == model.integrating()).toList();
    Function<ToDoubleFunction<Dynamics>, Span> span =
        figure -> span(alike.stream().mapToDouble(figure));
    // The slope at which a slow lag sets out is what an integrator's slope stands for.
    Span gain =
        model.integrating()
            ? span(
                all.stream()
                    .mapToDouble(other -> other.gain() / (other.integrating() ? 1 : other.lag1())))
            : span.apply(Dynamics::gain);
    double margin = STRUCTURE * Math.abs(model.gain());
    gain = new Span(gain.low() - margin, gain.high() + margin);
    Span lag = span.apply(Dynamics::lag1);
    double open = Double.POSITIVE_INFINITY;
    return Map.of(
        Parameter.GAIN,
        !unbounded.contains(Parameter.GAIN)
            ? gain
            : model.gain() > 0 ? new Span(gain.low(), open) : new Span(-open, gain.high()),
        Parameter.LAG1,
        unbounded.contains(Parameter.LAG1) ? new Span(lag.low(), open) : lag,
        Parameter.LAG2,
        span.apply(Dynamics::lag2),
        Parameter.DEAD_TIME,
        new Span(span.apply(timing::earliest).low(), span.apply(timing::latest).high()));
  }

  private static Span span(DoubleStream values) {
    DoubleSummaryStatistics all = values.summaryStatistics();
    return new Span(all.getMin(), all.getMax());
  }

  public Span interval(Parameter parameter) {
    return Objects.requireNonNull(intervals.get(parameter));
  }
}
