package loopdesk.core.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import loopdesk.core.tuning.TrueProcess;

/** How often the check raises a false alarm, misses a changed process, or cannot tell. */
public final class VerdictBenchmark {
  /** A changed process counts as wrong if it moves the true response by this share of the step. */
  private static final double WRONG = 0.15;

  enum Trouble {
    QUIET,
    NOISE,
    DRIFT,
    LOAD
  }

  /** The conclusions after the first step and, where that gave no verdict, after the step back. */
  record Trial(boolean wrong, Trouble trouble, Conclusion first, Conclusion last) {}

  private VerdictBenchmark() {}

  /** Each trouble on the process that was tuned, and on one that has changed since. */
  static List<Trial> trials(long seed) {
    Random random = new Random(seed * 7919);
    double gain = (seed % 4 == 3 ? -1 : 1) * (0.5 + 3 * random.nextDouble());
    double lag = 20 + 100 * random.nextDouble();
    double delay = lag * (0.03 + 0.4 * random.nextDouble());
    double second = lag * 0.4 * random.nextDouble();
    Family plant =
        (k, t, l) ->
            seed % 5 == 4
                ? TrueProcess.lags("tank", k * gain / lag, l * delay / 3, t * second / 3).over(0, 1)
                : TrueProcess.lags(
                    "oven", k * gain, l * delay, t * lag, t * second, t * second / 3);
    Rig.Tuned tuned = Rig.Tuned.on(plant.of(1, 1, 1), seed % 2 == 0, seed);
    List<Double> right = new Rig(tuned, tuned.process(), 0).stepBy(1).run(3).truth;
    DoubleSupplier factor = () -> Math.pow(3, 2 * random.nextDouble() - 1);
    List<Trial> trials = new ArrayList<>();
    for (Trouble trouble : Trouble.values()) {
      TrueProcess changed;
      double apart;
      do {
        changed = plant.of(factor.getAsDouble(), factor.getAsDouble(), factor.getAsDouble());
        List<Double> other = new Rig(tuned, changed, 0).stepBy(1).run(3).truth;
        apart =
            IntStream.range(0, right.size())
                .mapToDouble(i -> Math.abs(right.get(i) - other.get(i)))
                .max()
                .orElseThrow();
      } while (apart < WRONG * tuned.step());
      trials.add(trial(false, trouble, new Rig(tuned, tuned.process(), seed), random));
      trials.add(trial(true, trouble, new Rig(tuned, changed, seed), random));
    }
    return trials;
  }

  private interface Family {
    TrueProcess of(double gain, double lags, double deadTime);
  }

  private static Trial trial(boolean wrong, Trouble trouble, Rig rig, Random random) {
    double settling = rig.expected.settling();
    double size = (random.nextBoolean() ? 1 : -1) * (0.3 + 0.7 * random.nextDouble());
    rig.noise = rig.step * (trouble == Trouble.NOISE ? 0.04 * Math.abs(size) : 0.003);
    if (trouble == Trouble.DRIFT) {
      rig.drift = time -> 0.3 * size * rig.step * time / settling;
    } else if (trouble == Trouble.LOAD) {
      double onset = settling * (2 + 1.2 * random.nextDouble());
      rig.load = time -> time > onset ? 5 * size : 0;
    }
    Conclusion first = rig.run(2).trial(1);
    return new Trial(wrong, trouble, first, first.isDecided() ? first : rig.run(3).trial(-1));
  }

  /** Takes the number of plants, and the first seed. */
  public static void main(String[] args) {
    int plants = args.length > 0 ? Integer.parseInt(args[0]) : 50;
    long from = args.length > 1 ? Long.parseLong(args[1]) : 1000;
    List<Trial> all =
        LongStream.range(from, from + plants)
            .boxed()
            .flatMap(seed -> trials(seed).stream())
            .toList();
    for (boolean wrong : List.of(false, true)) {
      for (Trouble trouble : Trouble.values()) {
        List<Trial> some =
            all.stream().filter(one -> one.wrong == wrong && one.trouble == trouble).toList();
        System.out.printf(
            "%s model, %s%n  first step: %s%n  at most two: %s%n",
            wrong ? "Wrong" : "Right",
            trouble,
            count(some, Trial::first),
            count(some, Trial::last));
      }
    }
  }

  private static Map<String, Long> count(List<Trial> trials, Function<Trial, Conclusion> which) {
    return trials.stream()
        .map(which)
        .collect(
            Collectors.groupingBy(
                one -> one.differs() ? "differs" : one.name(),
                TreeMap::new,
                Collectors.counting()));
  }
}
