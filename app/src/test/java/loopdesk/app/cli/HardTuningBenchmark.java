package loopdesk.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import loopdesk.core.tuning.BestPid;
import loopdesk.core.tuning.Designer;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.HardCase;
import loopdesk.core.tuning.HardCases;
import loopdesk.core.tuning.Identifier;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.TrueProcess;
import loopdesk.core.tuning.signal.Columns;

/**
 * Runs {@code loopdesk tune} on records with drift, loads, feedback and historian damage, and
 * judges what it prints on the true process. Arguments: {@code samples} for the reference
 * recordings, or the generator's first and last seed (1001 and 1010, which nothing was fitted to).
 */
public final class HardTuningBenchmark {
  private static final double DANGEROUS = 2;
  private static final double NEAR_BEST = 3;

  /** The best load IAE, by process and cycle. */
  private final Map<List<Object>, Double> best = new HashMap<>();

  private final Path file;

  /** {@code ratio} is the load IAE over the best; the figures are NaN without a proposal. */
  private record Score(
      HardCase of, String verdict, double ms, double ratio, boolean gainHeld, boolean delayHeld) {
    boolean proposed() {
      return !Double.isNaN(ms);
    }

    boolean dangerous() {
      return ms > DANGEROUS;
    }

    boolean nearBest() {
      return ms <= DANGEROUS && ratio <= NEAR_BEST;
    }
  }

  private HardTuningBenchmark(Path file) {
    this.file = file;
  }

  public static void main(String[] args) throws IOException {
    Stream<HardCase> cases =
        args.length == 1
            ? HardCase.sampleNames().stream().map(HardCase::sample)
            : HardCases.KINDS.stream()
                .flatMap(
                    kind ->
                        LongStream.rangeClosed(
                                args.length > 1 ? Long.parseLong(args[0]) : 1001,
                                args.length > 1 ? Long.parseLong(args[1]) : 1010)
                            .mapToObj(seed -> HardCases.of(kind, seed)));
    HardTuningBenchmark judge = new HardTuningBenchmark(Files.createTempFile("record", ".csv"));
    List<Score> scores = new ArrayList<>();
    try {
      for (HardCase one : cases.filter(one -> !one.isUndecidable()).toList()) {
        scores.add(judge.score(one));
      }
    } finally {
      Files.delete(judge.file);
    }
    System.out.println(
        "| Kind | Records | Refused | Good | Dangerous | Of those, good | Within 3× | IAE over the best, median | Worst | Highest Ms | Gain held | Dead time held |\n"
            + "|---".repeat(12)
            + "|");
    scores.stream()
        .collect(
            Collectors.groupingBy(
                score -> score.of().kind(), LinkedHashMap::new, Collectors.toList()))
        .forEach(HardTuningBenchmark::print);
    print("Excited", scores.stream().filter(score -> !score.of().isUnexcited()).toList());
    print("Unexcited", scores.stream().filter(score -> score.of().isUnexcited()).toList());
    System.out.println("\nMisses:");
    scores.stream()
        .filter(score -> score.of().isUnexcited() ? score.proposed() : !score.nearBest())
        .forEach(
            score ->
                System.out.printf(
                    Locale.ROOT,
                    "%s: %s, Ms %.2f, %.1f times the best%n",
                    score.of().name(),
                    score.verdict(),
                    score.ms(),
                    score.ratio()));
  }

  private Score score(HardCase one) throws IOException {
    Files.writeString(file, TuningCommandsTest.csv(one.recording()));
    CliRun run =
        CliRun.of(
            "tune",
            file,
            "--input",
            "u",
            "--output",
            "y",
            "--cycle",
            Math.round(1000 * one.cycle()) + "ms",
            "--json");
    if (run.status() != 0) {
      return new Score(one, "refused", Double.NaN, Double.NaN, false, false);
    }
    JsonNode result = run.json();
    Pid pid = TuningCommandsTest.pid(result);
    TrueProcess truth = one.process();
    // Where a slow lag was fitted as a ramp, the gain stands for the slope at which it sets out.
    boolean slope =
        result.at("/model/model").asText().equals("integrating") && !truth.integrating();
    double gain = truth.gain() / (slope ? truth.totalTime() - truth.deadTime() : 1);
    double least =
        best.computeIfAbsent(
            List.of(truth.numerator(), truth.denominator(), truth.deadTime(), one.cycle()),
            key -> leastIae(one));
    return new Score(
        one,
        result.path("verdict").asText(),
        one.trueMs(pid),
        truth.loadIae(pid, one.cycle()) / least,
        holds(result.at("/model/intervals/gain"), gain),
        holds(result.at("/model/intervals/deadTime"), truth.deadTime()));
  }

  /** An open end is null. */
  private static boolean holds(JsonNode interval, double truth) {
    return (interval.path(0).isNull() || interval.path(0).asDouble() <= truth)
        && (interval.path(1).isNull() || truth <= interval.path(1).asDouble());
  }

  /** At Ms 1.4 on the true process. The search starts from a design for its exact step response. */
  private static double leastIae(HardCase one) {
    TrueProcess truth = one.process();
    double swing =
        truth.integrating()
            ? 0
            : 4 * Math.sqrt(truth.denominator().size() > 2 ? truth.denominator().get(2) : 0);
    ProcessModel model =
        Identifier.identify(truth.stepTest(8 * Math.max(truth.totalTime(), swing), 1200, 0, 0))
            .model();
    Pid start = Designer.design(model, Goal.pid(one.cycle())).pid();
    return Math.min(
        truth.loadIae(start, one.cycle()),
        BestPid.loadIae(truth, one.cycle(), Goal.USUAL, Double.POSITIVE_INFINITY, List.of(start)));
  }

  private static void print(String kind, List<Score> scores) {
    ToLongFunction<Predicate<Score>> count = test -> scores.stream().filter(test).count();
    double[] ratios = scores.stream().filter(Score::proposed).mapToDouble(Score::ratio).toArray();
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %d | %d | %d | %d | %d | %.2f | %.1f | %.2f | %d | %d |%n",
        kind,
        scores.size(),
        count.applyAsLong(score -> !score.proposed()),
        count.applyAsLong(score -> score.verdict().equals("good")),
        count.applyAsLong(Score::dangerous),
        count.applyAsLong(score -> score.dangerous() && score.verdict().equals("good")),
        count.applyAsLong(Score::nearBest),
        Columns.median(ratios),
        Arrays.stream(ratios).max().orElse(0),
        scores.stream().filter(Score::proposed).mapToDouble(Score::ms).max().orElse(0),
        count.applyAsLong(Score::gainHeld),
        count.applyAsLong(Score::delayHeld));
  }
}
