package loopdesk.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import loopdesk.core.tuning.Batch;
import loopdesk.core.tuning.TrueProcess;
import loopdesk.core.tuning.signal.Columns;

/**
 * Runs {@code loopdesk tune} on a noisy step test of each of the 133 processes, and judges what it
 * prints on the true process. Arguments: the samples in a test (1000) and the seed (1).
 */
public final class BatchBenchmark {
  private BatchBenchmark() {}

  public static void main(String[] args) throws IOException {
    int samples = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
    long seed = args.length > 1 ? Long.parseLong(args[1]) : 1;
    Path file = Files.createTempFile("step", ".csv");
    List<Batch.Verdict> verdicts = new ArrayList<>();
    try {
      for (TrueProcess process : Batch.processes()) {
        Batch.Trial trial = Batch.Trial.of(process, samples, 1000 * seed + verdicts.size());
        Files.writeString(file, TuningCommandsTest.csv(trial.test()));
        JsonNode found =
            CliRun.of(
                    "tune",
                    file,
                    "--time",
                    "t",
                    "--input",
                    "u",
                    "--output",
                    "y",
                    "--cycle",
                    Math.round(trial.cycle() * 1000) + "ms",
                    "--controller",
                    "pid",
                    "--ms",
                    "1.4",
                    "--json")
                .json();
        verdicts.add(trial.judge(TuningCommandsTest.pid(found)));
      }
    } finally {
      Files.delete(file);
    }
    System.out.println(
        "| Family | Processes | Unstable | Highest true Ms | IAE over AMIGO's, median | Geometric mean | Worst | Noise gain, median | AMIGO's | Worst | AMIGO's |\n"
            + "|---".repeat(11)
            + "|");
    verdicts.stream()
        .collect(
            Collectors.groupingBy(
                verdict -> verdict.name().substring(0, 2), TreeMap::new, Collectors.toList()))
        .forEach(BatchBenchmark::print);
    print("All", verdicts);
    System.out.println(
        "\nTrue Ms above 1.55, or more load error than AMIGO:\n\n| Process | True Ms | IAE over AMIGO's |\n|---|---|---|");
    verdicts.stream()
        .filter(verdict -> verdict.ms() > 1.55 || verdict.ratio() > 1.005)
        .forEach(
            verdict ->
                System.out.printf(
                    Locale.ROOT,
                    "| %s | %.2f | %.2f |%n",
                    verdict.name(),
                    verdict.ms(),
                    verdict.ratio()));
  }

  private static void print(String family, List<Batch.Verdict> verdicts) {
    DoubleSummaryStatistics logs =
        verdicts.stream().mapToDouble(verdict -> Math.log(verdict.ratio())).summaryStatistics();
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %d | %.2f | %.2f | %.2f | %.2f | %.1f | %.1f | %.0f | %.0f |%n",
        family,
        verdicts.size(),
        verdicts.stream().filter(verdict -> Double.isInfinite(verdict.ms())).count(),
        verdicts.stream().mapToDouble(Batch.Verdict::ms).max().orElseThrow(),
        quantile(verdicts, Batch.Verdict::ratio, 0.5),
        Math.exp(logs.getAverage()),
        Math.exp(logs.getMax()),
        quantile(verdicts, Batch.Verdict::noiseGain, 0.5),
        quantile(verdicts, Batch.Verdict::amigoNoiseGain, 0.5),
        quantile(verdicts, Batch.Verdict::noiseGain, 1),
        quantile(verdicts, Batch.Verdict::amigoNoiseGain, 1));
  }

  private static double quantile(
      List<Batch.Verdict> verdicts, ToDoubleFunction<Batch.Verdict> figure, double share) {
    return Columns.quantile(verdicts.stream().mapToDouble(figure).toArray(), share);
  }
}
