package loopdesk.core.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.report.Proposal;
import loopdesk.core.tuning.Comparison;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Identifier;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.Steps;
import loopdesk.core.tuning.TrueProcess;
import loopdesk.core.tuning.TunedBlock;

/** A CONT_C on a process that shares no code with the prediction, with a watch on it. */
final class Rig {
  static final double CYCLE = 0.2;
  static final double REST = 20;

  /** A proposal from a noisy step test, and all that the check is told. */
  record Tuned(
      TrueProcess process, Map<Variable, Double> values, Expectation expected, double step) {
    static Tuned on(TrueProcess process, boolean derivative, long seed) {
      return from(process, process.stepTest(6 * process.totalTime(), 300, 0.005, seed), derivative);
    }

    static Tuned from(TrueProcess process, Recording test, boolean derivative) {
      Identification fit = Identifier.identify(test);
      TunedBlock block = TunedBlock.of(automatic());
      Comparison comparison =
          Proposal.of(
                  block,
                  false,
                  fit,
                  block.goal(fit.noise()).withDerivative(derivative).withOvershoot(0.1),
                  null,
                  Steps.usual(block, fit.model(), fit.point()))
              .comparison();
      return new Tuned(
          process, comparison.values(), Expectation.of(comparison), comparison.steps().setpoint());
    }
  }

  final Instance db = automatic();
  final Watch watch;
  final double step;
  final Expectation expected;

  /** What the process variable did, without its noise. */
  final List<Double> truth = new ArrayList<>();

  /** Of the time: added to the output, and to the process variable. */
  DoubleUnaryOperator load = time -> 0;

  DoubleUnaryOperator drift = time -> 0;
  double noise;
  boolean linked = true;

  private final ContC block = new ContC(db);
  private final DoubleUnaryOperator process;
  private final Random random;
  private double moved;
  private long calls;

  Rig(Tuned tuned, TrueProcess actual, long seed) {
    tuned.values.forEach(db::set);
    expected = tuned.expected;
    step = tuned.step;
    watch = new Watch(db.values(List.copyOf(tuned.values.keySet())), expected);
    process = actual.start(CYCLE);
    random = new Random(seed);
    db.set("I_ITL_ON", 1);
    db.set("I_ITLVAL", 40);
    db.set("PV_IN", REST);
    block.call();
    db.set("I_ITL_ON", 0);
  }

  static Instance automatic() {
    Instance db = ContC.TYPE.create();
    Map.of("MAN_ON", 0.0, "CYCLE", 1000 * CYCLE, "SP_INT", REST).forEach(db::set);
    return db;
  }

  double time() {
    return calls * CYCLE;
  }

  /** For so many predicted settling times. */
  Rig run(double settlings) {
    long every = Math.max(1, Math.round(watch.period().toMillis() / 1000.0 / CYCLE));
    for (double end = time() + settlings * expected.settling(); time() < end; calls++) {
      double value = REST + moved + drift.applyAsDouble(time());
      truth.add(value);
      db.set("PV_IN", value + noise * random.nextGaussian());
      block.call();
      if (calls % every == 0) {
        watch.see(time(), linked ? db : null);
      }
      moved = process.applyAsDouble(db.get("LMN") - 40 + load.applyAsDouble(time()));
    }
    return this;
  }

  Rig set(String name, double value) {
    db.set(name, value);
    return this;
  }

  Rig stepBy(double steps) {
    return set("SP_INT", db.get("SP_INT") + steps * step);
  }

  Conclusion conclusion() {
    return watch.outcome().conclusion();
  }

  /** Steps, and looks now and then as the window does, until that response has ended. */
  Conclusion trial(double steps) {
    stepBy(steps);
    for (int i = 0; i < 24; i++) {
      if (run(0.5).watch.outcome().ended()) {
        break;
      }
    }
    return conclusion();
  }
}
