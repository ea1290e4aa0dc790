package loopdesk.core.tuning.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.model.Dynamics;

/** The best model with one lag, with two, and with an integrator, all with the same other terms. */
@Internal
public record Candidates(Fitter fitter, Candidate first, Candidate second, Candidate integrating) {
  private static final int STARTS = 3;

  /** Searches the whole range: the error has many local minima in the dead time. */
  static Candidates search(Fitter fitter, Hypothesis terms) {
    Pieces data = fitter.data();
    double[] delays = ladder(0, 0.95 * Parameter.DEAD_TIME.highest(terms, data), 36, data);
    double[] lags = ladder(data.step() / 2, 3 * data.end(), 8, data);
    return complete(
        fitter,
        fromGrid(fitter, terms::firstOrder, delays, lags),
        fromGrid(fitter, terms::integrator, delays, new double[] {0, data.watched() / 10}),
        List.of());
  }

  /** Looks only near a model that is about right. */
  static Candidates around(Fitter fitter, Hypothesis known) {
    Dynamics near = known.dynamics();
    double small = near.integrating() ? near.lag1() : near.lag2();
    double slow = near.integrating() ? 3 * fitter.data().end() : near.lag1();
    return complete(
        fitter,
        fitter.fit(known.firstOrder(slow + small / 3, near.deadTime() + small * 2 / 3)),
        fitter.fit(known.integrator(small, near.deadTime())),
        List.of(known.secondOrder(slow, small, near.deadTime())));
  }

  /** Carries the search over to more finely sampled data. */
  Candidates refine(Fitter finer) {
    double reach = 2 * fitter.data().step();
    Dynamics coarse = first.dynamics();
    double[] delays =
        IntStream.rangeClosed(-6, 6)
            .mapToDouble(i -> Math.max(0, coarse.deadTime() + i * reach / 6))
            .distinct()
            .toArray();
    double[] lags = {coarse.lag1(), finer.data().step() * 2};
    return complete(
        finer,
        fromGrid(finer, first.model()::firstOrder, delays, lags),
        finer.fit(integrating.model()),
        List.of(second.model()));
  }

  private static Candidates complete(
      Fitter fitter, Candidate first, Candidate integrating, List<Hypothesis> known) {
    Hypothesis one = first.model();
    double lag = first.dynamics().lag1();
    double delay = first.dynamics().deadTime();
    double moved = Math.min(lag / 2, Math.max(0, delay) / 2 + fitter.data().step() / 2);
    List<Hypothesis> starts = new ArrayList<>(known);
    starts.add(one.secondOrder(lag, moved, Math.max(0, delay - moved)));
    starts.add(one.secondOrder(0.7 * lag, 0.45 * lag, Math.max(0, delay - 0.25 * lag)));
    if (integrating.squares() < 2 * first.squares()) {
      Dynamics ramp = integrating.dynamics();
      starts.add(
          integrating.model().secondOrder(3 * fitter.data().end(), ramp.lag1(), ramp.deadTime()));
    }
    Candidate second = new Candidate(one.secondOrder(lag, 0, delay), first.squares());
    for (Hypothesis start : starts) {
      second = second.orBetter(fitter.fit(start));
    }
    Dynamics both = second.dynamics();
    Hypothesis two = second.model();
    return new Candidates(
        fitter,
        first.orBetter(
            fitter.fit(
                two.firstOrder(
                    both.lag1() + both.lag2() / 3, both.deadTime() + both.lag2() * 2 / 3))),
        second,
        integrating.orBetter(fitter.fit(two.integrator(both.lag2(), both.deadTime()))));
  }

  static double[] ladder(double from, double to, int rungs, Pieces data) {
    double low = Parameter.LAG1.toSearch(from, data.step());
    double high = Parameter.LAG1.toSearch(to, data.step());
    return IntStream.range(0, rungs)
        .mapToDouble(
            i -> Parameter.LAG1.fromSearch(low + (high - low) * i / (rungs - 1), data.step()))
        .toArray();
  }

  /** A structure, for a lag and a dead time. */
  private interface Structure {
    Hypothesis with(double lag, double deadTime);
  }

  /** Descends from the best few local minima over the dead times. */
  private static Candidate fromGrid(Fitter fitter, Structure kind, double[] delays, double[] lags) {
    List<Candidate> row =
        Arrays.stream(delays)
            .mapToObj(
                delay ->
                    Arrays.stream(lags)
                        .mapToObj(lag -> fitter.judge(kind.with(lag, delay)))
                        .min(Candidate.BY_ERROR)
                        .orElseThrow())
            .toList();
    IntPredicate isDip =
        i ->
            !(i > 0 && row.get(i).squares() > row.get(i - 1).squares())
                && !(i < row.size() - 1 && row.get(i).squares() > row.get(i + 1).squares());
    List<Candidate> dips = IntStream.range(0, row.size()).filter(isDip).mapToObj(row::get).toList();
    List<Candidate> fits =
        Stream.concat(
                dips.stream().limit(1), dips.stream().sorted(Candidate.BY_ERROR).limit(STARTS))
            .distinct()
            .map(start -> fitter.fit(start.model()))
            .toList();
    Pieces data = fitter.data();
    // A periodic input fits as well half a period later, so a near tie goes to the shorter delay.
    double near = fitter.noise().isWhite() ? 0.03 : Math.min(0.03, 6.0 / data.size());
    double tie =
        (1 + near) * Collections.min(fits, Candidate.BY_ERROR).squares()
            + (data.damage().stored() > 0 ? 1 : data.size()) * data.floor();
    Candidate shortest =
        fits.stream()
            .filter(fit -> fit.squares() <= tie)
            .min(Comparator.comparingDouble(fit -> fit.dynamics().deadTime()))
            .orElse(fits.get(0));
    Candidate best =
        fits.stream()
            .filter(
                fit ->
                    fit.model().gain() * shortest.model().gain() > 0
                        && fit.dynamics().deadTime()
                            < shortest.dynamics().deadTime() + 3 * data.step())
            .reduce(shortest, Candidate::orBetter);
    // The error has a kink wherever the dead time passes a sample, and a descent can stop at one.
    for (double shift : new double[] {-0.7, 0.7}) {
      double delay = best.dynamics().deadTime() + shift * data.step();
      best = best.orBetter(fitter.fit(best.model().with(Parameter.DEAD_TIME, delay)));
    }
    return best;
  }

  public Candidate closest() {
    return second.orBetter(integrating);
  }

  /** The simplest structure that no other beats by more than chance would. */
  public Candidate simplestAdequate() {
    double chance = Term.SECOND_LAG.price * Scatter.of(fitter, closest().model()).unit();
    boolean twoLags = first.squares() - second.squares() > chance;
    Candidate settling = twoLags ? second : first;
    // A lag much longer than the record is only a name for the ramp that was seen.
    double slowness = settling.dynamics().lag1() / fitter.data().watched();
    double leeway = fitter.noise().isWhite() ? 0.5 * settling.squares() : chance;
    boolean ramp =
        (slowness > 0.5 && integrating.squares() < settling.squares() + (twoLags ? chance : 0))
            || integrating.squares() < settling.squares() - chance
            || (slowness > 3 && integrating.squares() < settling.squares() + leeway + chance);
    return ramp ? integrating : settling;
  }

  /**
   * The least squares of a model whose gain has the other sign. Its dead time may not be much
   * longer, since a to-and-fro input always fits half a period later.
   */
  public static double opposite(Fitter fitter, Hypothesis best) {
    Pieces data = fitter.data();
    Hypothesis terms = best.without(Term.INVERSE);
    double longest = 1.5 * best.dynamics().smallTimes() + 2 * data.step();
    Predicate<Candidate> opposed = other -> other.model().gain() * best.gain() < 0;
    List<Candidate> grid = new ArrayList<>();
    for (double delay : ladder(0, longest, 5, data)) {
      for (double lag : ladder(data.step() / 2, 3 * data.end(), 6, data)) {
        grid.add(fitter.judge(terms.firstOrder(lag, delay)));
      }
    }
    return grid.stream()
        .filter(opposed)
        .min(Candidate.BY_ERROR)
        .map(
            start ->
                Optional.of(fitter.fit(start.model()))
                    .filter(opposed)
                    .filter(fit -> fit.dynamics().deadTime() <= longest)
                    .orElse(start))
        .map(Candidate::squares)
        .orElse(Double.POSITIVE_INFINITY);
  }
}
