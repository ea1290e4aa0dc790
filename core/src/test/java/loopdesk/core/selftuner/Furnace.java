package loopdesk.core.selftuner;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.Simulation;
import loopdesk.core.tuning.LoopAnalysis;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.TrueProcess;

/** One of the examples with other values, stepped by the test. */
final class Furnace {
  final Simulation simulation;
  final Set<Integer> phases = new LinkedHashSet<>();
  private long seconds;

  Furnace(String example, String... assignments) {
    simulation = new Simulation(Scenarios.with(Scenarios.load(example), List.of(assignments)));
  }

  /** A seeded second-order process with 0.2 % noise, whose tu is about this share of its ta. */
  static Furnace random(String example, long seed, double leastShare, double mostShare) {
    SplittableRandom random = new SplittableRandom(seed);
    double slow = 100 * Math.pow(10, random.nextDouble());
    double share = random.nextDouble(leastShare, mostShare);
    double gain = random.nextDouble(2.2, 7);
    String side = example.matches("Ex[25].*") ? "_H" : "";
    List<String> values =
        new ArrayList<>(
            List.of(
                "process.GAIN" + side + "=" + gain, "process.NOISE=0.28", "process.SEED=" + seed));
    // Two lags alone give a share of 0.1 at most; more takes dead time.
    long fast = Math.round(slow * (share < 0.1 ? share * (1 + 19 * share) : 0.1));
    for (String each : side.isEmpty() ? List.of("") : List.of("_H", "_C")) {
      values.addAll(
          List.of(
              "process.TM_LAG1" + each + "=" + Math.round(slow) + "s",
              "process.TM_LAG2" + each + "=" + fast + "s"));
    }
    values.add(
        "process.DEAD_TM=" + Math.round(share < 0.1 ? 0 : (share - 0.055) * 1.29 * slow) + "s");
    if (!side.isEmpty()) {
      values.addAll(
          List.of("process.GAIN_C=" + gain * random.nextDouble(0.5, 2), "tuner.COOLID_ON=true"));
    }
    if (example.startsWith("Ex4")) {
      values.addAll(
          List.of(
              "process.MTR_TM=" + Math.round(slow * random.nextDouble(0.05, 0.15)) + "s",
              "tuner.LMNR_ON=" + random.nextBoolean()));
    }
    return new Furnace(example, values.toArray(String[]::new));
  }

  double get(String name) {
    return simulation.get(
        name.contains(".") && !name.matches("(PROCESS|PID?_CON).*") ? name : "tuner." + name);
  }

  Furnace set(String name, double value) {
    simulation.set(
        name.contains(".") && !name.matches("PID?_CON.*") ? name : "tuner." + name, value);
    return this;
  }

  /** Gives the range of the process variable meanwhile. */
  DoubleSummaryStatistics run(long time) {
    DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    for (long end = seconds + time; seconds < end; ) {
      simulation.runUntil(1000 * ++seconds);
      phases.add((int) get("PHASE"));
      seen.accept(get("PV"));
    }
    return seen;
  }

  long millis() {
    return 1000 * seconds;
  }

  Furnace until(int phase) {
    for (int i = 0; i < 200_000 && get("PHASE") != phase; i++) {
      run(1);
    }
    return this;
  }

  /** Runs the first adaption, and any cooling test, to their end. */
  Furnace tuned() {
    until(2).until(4).run(3);
    return until(4);
  }

  /** The true Ms under the parameters in force. */
  double ms(String side) {
    TrueProcess process =
        TrueProcess.lags(
            "",
            get("process.GAIN" + side),
            get("process.DEAD_TM") / 1000,
            get("process.TM_LAG1" + side) / 1000,
            get("process.TM_LAG2" + side) / 1000);
    Pid pid =
        Pid.of(
            get("GAIN"), get("TI") / 1000, get("QD_SEL") * get("TD") / 1000, get("TM_LAG") / 1000);
    return LoopAnalysis.of(
                ProcessModel.of(
                    get("process.GAIN" + side),
                    get("process.TM_LAG1" + side) / 1000,
                    get("process.TM_LAG2" + side) / 1000,
                    get("process.DEAD_TM") / 1000),
                pid,
                get("CYCLE") / 1000)
            .stable()
        ? process.ms(pid, get("CYCLE") / 1000)
        : Double.POSITIVE_INFINITY;
  }

  double error(String found, double truth) {
    return Math.abs(get(found) / truth - 1);
  }
}
