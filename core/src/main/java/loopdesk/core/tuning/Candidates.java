package loopdesk.core.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The best model of each structure, for one assumption about the initial state. */
record Candidates(Fitter fitter, Candidate first, Candidate second, Candidate integrating) {
  /** How many variances of the error a further parameter has to explain. */
  private static final double SIGNIFICANT = 6;

  private static final int STARTS = 3;

  /** Searches the whole range: the error has many local minima in the dead time. */
  static Candidates search(Fitter fitter) {
    Samples samples = fitter.samples;
    double[] delays =
        ladder(0, 0.95 * fitter.highest(ModelKind.FOPDT, Parameter.DEAD_TIME), 36, fitter);
    double[] lags = ladder(samples.step / 2, 3 * samples.end(), 8, fitter);
    Candidate first = fromGrid(fitter, ModelKind.FOPDT, delays, lags);
    return complete(
        fitter,
        first,
        fromGrid(fitter, ModelKind.INTEGRATING, delays, new double[] {0, samples.watched() / 10}),
        List.of());
  }

  /** Carries the search over to more finely sampled data. */
  Candidates refine(Fitter finer) {
    double reach = 2 * fitter.samples.step;
    double delay = first.model().deadTime();
    double[] delays =
        IntStream.rangeClosed(-6, 6)
            .mapToDouble(i -> Math.max(0, delay + i * reach / 6))
            .distinct()
            .toArray();
    Candidate finerFirst =
        fromGrid(
            finer,
            ModelKind.FOPDT,
            delays,
            new double[] {first.model().lag1(), finer.samples.step * 2});
    return complete(
        finer,
        finerFirst,
        finer.fit(ModelKind.INTEGRATING, integrating.model()),
        List.of(second.model()));
  }

  private static Candidates complete(
      Fitter fitter, Candidate first, Candidate integrating, List<ProcessModel> known) {
    double lag = first.model().lag1();
    double delay = first.model().deadTime();
    double step = fitter.samples.step;
    ProcessModel ramp = integrating.model();
    List<ProcessModel> starts = new ArrayList<>(known);
    double moved = Math.min(lag / 2, delay / 2 + step / 2);
    starts.add(ProcessModel.of(1, lag, moved, Math.max(0, delay - moved)));
    starts.add(ProcessModel.of(1, 0.7 * lag, 0.45 * lag, Math.max(0, delay - 0.25 * lag)));
    if (integrating.squares() < 2 * first.squares()) {
      starts.add(ProcessModel.of(1, 3 * fitter.samples.end(), ramp.lag1(), ramp.deadTime()));
    }
    Candidate second = new Candidate(ModelKind.SOPDT, first.model(), first.squares());
    for (ProcessModel start : starts) {
      second = second.orBetter(fitter.fit(ModelKind.SOPDT, start));
    }
    ProcessModel both = second.model();
    return new Candidates(
        fitter,
        first.orBetter(
            fitter.fit(
                ModelKind.FOPDT,
                ProcessModel.of(
                    1, both.lag1() + both.lag2() / 3, 0, both.deadTime() + both.lag2() * 2 / 3))),
        second,
        integrating.orBetter(
            fitter.fit(
                ModelKind.INTEGRATING, ProcessModel.integrator(1, both.lag2(), both.deadTime()))));
  }

  private static double[] ladder(double from, double to, int rungs, Fitter fitter) {
    double low = fitter.toSearch(from);
    double high = fitter.toSearch(to);
    return IntStream.range(0, rungs)
        .mapToDouble(i -> fitter.toSeconds(low + (high - low) * i / (rungs - 1)))
        .toArray();
  }

  /** Descends from the best few local minima over the dead times. */
  private static Candidate fromGrid(Fitter fitter, ModelKind kind, double[] delays, double[] lags) {
    List<Candidate> row =
        Arrays.stream(delays)
            .mapToObj(
                delay ->
                    Arrays.stream(lags)
                        .mapToObj(
                            lag ->
                                fitter.judge(
                                    kind,
                                    new ProcessModel(
                                        1, lag, 0, delay, kind == ModelKind.INTEGRATING)))
                        .min(Candidate.BY_ERROR)
                        .orElseThrow())
            .toList();
    IntPredicate isDip =
        i ->
            (i == 0 || row.get(i).squares() <= row.get(i - 1).squares())
                && (i == row.size() - 1 || row.get(i).squares() <= row.get(i + 1).squares());
    List<Candidate> dips = IntStream.range(0, row.size()).filter(isDip).mapToObj(row::get).toList();
    List<Candidate> fits =
        Stream.concat(
                dips.stream().limit(1), dips.stream().sorted(Candidate.BY_ERROR).limit(STARTS))
            .distinct()
            .map(start -> fitter.fit(kind, start.model()))
            .toList();
    // A periodic input fits as well half a period later, so a near tie goes to the shorter delay.
    double tie =
        1.03 * Collections.min(fits, Candidate.BY_ERROR).squares()
            + fitter.samples.size() * Scatter.floor(fitter.samples);
    Candidate shortest =
        fits.stream()
            .filter(fit -> fit.squares() <= tie)
            .min(Comparator.comparingDouble(fit -> fit.model().deadTime()))
            .orElseThrow();
    Candidate best =
        fits.stream()
            .filter(
                fit ->
                    fit.model().gain() * shortest.model().gain() > 0
                        && fit.model().deadTime()
                            < shortest.model().deadTime() + 3 * fitter.samples.step)
            .reduce(shortest, Candidate::orBetter);
    // The error has a kink wherever the dead time passes a sample, and a descent can stop at one.
    for (double shift : new double[] {-0.7, 0.7}) {
      best =
          best.orBetter(
              fitter.fit(
                  kind,
                  best.model()
                      .withDeadTime(
                          Math.max(0, best.model().deadTime() + shift * fitter.samples.step))));
    }
    return best;
  }

  Candidate of(ModelKind kind) {
    return switch (kind) {
      case FOPDT -> first;
      case SOPDT -> second;
      case INTEGRATING -> integrating;
    };
  }

  Candidate closest() {
    return second.orBetter(integrating);
  }

  /** The simplest structure that no other beats by more than chance would. */
  Candidate simplestAdequate() {
    double chance = SIGNIFICANT * Scatter.of(fitter, closest().model()).unit();
    Candidate settling = first.squares() - second.squares() > chance ? second : first;
    // A lag much longer than the record is only a name for the ramp that was seen.
    double slowness = settling.model().lag1() / fitter.samples.watched();
    boolean ramp =
        (slowness > 0.5
                && integrating.squares()
                    < settling.squares() + (settling.kind() == ModelKind.SOPDT ? chance : 0))
            || integrating.squares() < settling.squares() - chance
            || (slowness > 3 && integrating.squares() < 1.5 * settling.squares() + chance);
    return ramp ? integrating : settling;
  }
}
