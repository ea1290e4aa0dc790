package loopdesk.core.selftuner;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** The first adaption on seeded processes with 0.2 % noise, judged against the truth. */
public final class SelfTunerBenchmark {
  private SelfTunerBenchmark() {}

  public static void main(String[] arguments) {
    batch("TUN_EC, tu < ta/10", "Ex3_simple_c", 100, 0.015, 0.09);
    batch("TUN_EC, tu up to ta/3", "Ex3_simple_c", 30, 0.11, 0.33);
    batch("TUN_EC with cooling", "Ex5_simple_p", 30, 0.015, 0.09);
    batch("TUN_EC with a cooling valve", "Ex2_furnace", 30, 0.015, 0.09);
    batch("TUN_ES", "Ex4_simple_s", 30, 0.015, 0.09);
  }

  private static void batch(String title, String example, int count, double least, double most) {
    List<Furnace> runs =
        LongStream.rangeClosed(1, count)
            .parallel()
            .mapToObj(seed -> Furnace.random(example, seed, least, most).tuned())
            .toList();
    String side = example.matches("Ex[25].*") ? "_H" : "";
    System.out.printf(
        "%s: %d processes, STATUS_H %s, STATUS_D %s%n",
        title, count, tally(runs, "STATUS_H"), tally(runs, "STATUS_D"));
    row(
        "gain error, %",
        runs, run -> 100 * run.error("PROCESS.GAIN", run.get("process.GAIN" + side)));
    row(
        "slow lag error, %",
        runs, run -> 100 * run.error("PROCESS.TM_LAG1", run.get("process.TM_LAG1" + side) / 1000));
    row("true Ms", runs, run -> run.ms(side));
    if (!side.isEmpty()) {
      row(
          "RATIOFAC error, %",
          runs,
          run ->
              100 * run.error("RATIOFAC", run.get("process.GAIN_H") / run.get("process.GAIN_C")));
    }
    if (example.startsWith("Ex4")) {
      row("MTR_TM error, %", runs, run -> 100 * run.error("MTR_TM", run.get("process.MTR_TM")));
    }
  }

  private static Map<Integer, Long> tally(List<Furnace> runs, String word) {
    return runs.stream()
        .collect(
            Collectors.groupingBy(run -> (int) run.get(word), TreeMap::new, Collectors.counting()));
  }

  private static void row(String name, List<Furnace> runs, ToDoubleFunction<Furnace> figure) {
    double[] sorted = runs.stream().mapToDouble(figure).sorted().toArray();
    System.out.printf(
        "  %-20s median %6.2f   95 %% %6.2f   worst %6.2f%n",
        name,
        sorted[sorted.length / 2],
        sorted[(int) Math.ceil(0.95 * sorted.length) - 1],
        sorted[sorted.length - 1]);
  }
}
