package loopdesk.core.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import loopdesk.core.Shared;
import loopdesk.core.base.Json;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignerTest {
  private static final Map<String, ProcessModel> PUBLISHED =
      Map.of(
          "exp(-s)",
          ProcessModel.of(1, 0, 0, 1),
          "exp(-s)/(s+1)",
          ProcessModel.of(1, 1, 0, 1),
          "exp(-s)/(8s+1)",
          ProcessModel.of(1, 8, 0, 1),
          "exp(-s)/s",
          ProcessModel.integrator(1, 0, 1));

  static TrueProcess truth(ProcessModel model) {
    TrueProcess lags =
        TrueProcess.lags(
            "", model.gain(), model.deadTime(), Math.max(model.lag1(), 1e-6), model.lag2());
    return model.integrating() ? lags.over(0, 1) : lags;
  }

  @Test
  void reachesTheReferenceOptimaOfPi() {
    JsonNode optima = Json.read(Shared.file("samples/tuning_benchmarks.json")).path("optimal_pi");
    PUBLISHED.forEach(
        (name, model) -> {
          for (String ms : List.of("1.2", "1.4", "1.59", "1.8", "2.0")) {
            Pid pid = Designer.design(model, Goal.pi(0.001).withMs(Double.parseDouble(ms))).pid();
            assertThat(truth(model).ms(pid, 0.001))
                .as(name)
                .isCloseTo(Double.parseDouble(ms), within(0.01));
            assertThat(truth(model).loadIae(pid, 0.001))
                .as(name + " " + ms)
                .isCloseTo(
                    optima.path(name).path("load Ms=" + ms).path("IAE_load").asDouble(),
                    withinPercentage(2));
          }
        });
  }

  /**
   * A simplex on the independent simulator, from the design and from AMIGO, finds nothing better.
   */
  @ParameterizedTest
  @CsvSource({
    "2,50,0,5,false,1.4,true",
    "-1,10,10,3,false,1.7,true",
    "1,3,1,10,false,1.25,true",
    "0.01,20,0,4,true,1.4,true",
    "1,100,30,1,false,2,true",
    "3,20,4,2,false,1.6,false"
  })
  void noSearchImprovesOnIt(
      double gain,
      double lag1,
      double lag2,
      double deadTime,
      boolean integrating,
      double ms,
      boolean derivative) {
    ProcessModel model = new ProcessModel(gain, lag1, lag2, deadTime, integrating);
    TrueProcess truth = truth(model);
    double cycle = 0.1;
    Goal goal = Goal.pi(cycle).withDerivative(derivative).withMs(ms);
    Design design = Designer.design(model, goal);
    double own = truth.loadIae(design.pid(), cycle);
    assertThat(truth.ms(design.pid(), cycle)).isCloseTo(ms, within(0.01));
    assertThat(design.loadIae()).isCloseTo(own, withinPercentage(1));
    assertThat(design.pid().lag()).isCloseTo(design.pid().td() / 5, within(0.001));
    for (Pid start : List.of(design.pid(), Rule.AMIGO.apply(model, goal))) {
      ObjectiveFunction penalised =
          new ObjectiveFunction(
              x -> {
                double td = start.td() * Math.exp(x[2]);
                Pid pid =
                    Pid.of(start.gain() * Math.exp(x[0]), start.ti() * Math.exp(x[1]), td, td / 5);
                return Math.log(truth.loadIae(pid, cycle))
                    + 20 * Math.max(0, truth.ms(pid, cycle) - ms);
              });
      double best =
          new SimplexOptimizer(new org.hipparchus.optim.SimpleValueChecker(0, 1e-3, 60))
              .optimize(
                  new MaxEval(1000),
                  penalised,
                  GoalType.MINIMIZE,
                  new InitialGuess(new double[3]),
                  new NelderMeadSimplex(3, 0.15))
              .getValue();
      assertThat(own).isLessThan(1.015 * Math.exp(best));
    }
  }

  @Test
  void everyDesignIsStable_meetsItsBound_andFitsTheBlock() {
    Random random = new Random(1);
    DoubleSupplier time =
        () -> random.nextInt(4) == 0 ? 0 : Math.pow(10, random.nextDouble(-1, 3.5));
    for (int run = 0; run < Integer.getInteger("loopdesk.fuzz", 3000) / 20; run++) {
      boolean integrating = random.nextInt(4) == 0;
      ProcessModel model =
          new ProcessModel(
              (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextDouble(-3, 3)),
              time.getAsDouble(),
              integrating ? 0 : time.getAsDouble(),
              time.getAsDouble(),
              integrating);
      Goal goal =
          Goal.pi(List.of(0.001, 0.02, 0.1, 1.0, 10.0).get(random.nextInt(5)))
              .withDerivative(random.nextBoolean())
              .withMs(random.nextDouble(1.1, 2));
      Design design = Designer.design(model, goal);
      assertThat(design.ms())
          .as(model + " " + goal)
          .isLessThan(goal.ms() + 0.01)
          .isGreaterThan(Math.min(goal.ms() - 0.03, 1.6));
      TunedBlock block = TunedBlock.of(ContC.TYPE.create()).withCycle(goal.cycle());
      Instance db = block.controller();
      Edits.apply(db, block.values(design.pid()));
      assertThat(LoopAnalysis.of(model, TunedBlock.of(db).present(), goal.cycle()).ms())
          .isCloseTo(design.ms(), within(0.002));
    }
  }

  @Test
  void aSlowCycleCostsPerformance_andTheSliderTradesItForCalm() {
    ProcessModel model = ProcessModel.of(2, 50, 5, 3);
    assertThat(
            DoubleStream.of(0.1, 1, 5)
                .map(cycle -> Designer.design(model, Goal.pid(cycle)).loadIae())
                .toArray())
        .isSorted();
    assertThat(
            DoubleStream.of(2, 1.7, 1.4, 1.1)
                .map(ms -> Designer.design(model, Goal.pid(1).withMs(ms)).loadIae())
                .toArray())
        .isSorted();
    assertThat(Designer.design(model, Goal.pid(5)).pid().lag()).isGreaterThanOrEqualTo(2.5);
  }

  @Test
  void noiseLimitsTheGain() {
    ProcessModel model = ProcessModel.of(1, 200, 20, 2);
    Pid pid = Designer.design(model, Goal.pid(0.5).withWear(0.2, 2)).pid();
    assertThat(Designer.design(model, Goal.pid(0.5)).pid().noiseGain(0.5)).isGreaterThan(30);
    TunedBlock block = TunedBlock.of(ContC.TYPE.create()).withCycle(0.5);
    Instance db = block.with(block.values(pid)).controller();
    Edits.apply(db, Edits.parse(db.type(), List.of("MAN_ON=0", "I_SEL=0", "LMN_LLM=-100")));
    ContC code = new ContC(db);
    double squares =
        new Random(1)
            .doubles(40_000, -1, 1)
            .map(
                uniform -> {
                  db.set(ContC.PV_IN, 0.2 * Math.sqrt(3) * uniform);
                  code.call();
                  return Math.pow(db.get(ContC.LMN), 2);
                })
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(squares)).isCloseTo(2, withinPercentage(3));
  }

  @Test
  void uncertaintyMakesItCalmer() {
    ProcessModel model = ProcessModel.of(1, 100, 0, 2);
    Design design = Designer.design(model, List.of(model.withDeadTime(5)), Goal.pid(0.1));
    assertThat(design.ms()).isLessThan(1.35);
    assertThat(design.worstMs()).isCloseTo(1.46, within(0.005));
  }

  @Test
  void aSampleOfTheBatchBeatsAmigoAtEqualMs() {
    List<TrueProcess> all = Batch.processes();
    List<Batch.Verdict> verdicts =
        IntStream.range(0, all.size())
            .filter(i -> i % 7 == 3)
            .mapToObj(
                i -> {
                  Batch.Trial trial = Batch.Trial.of(all.get(i), 500, i);
                  return trial.judge(
                      Designer.design(Identifier.identify(trial.test()), Goal.pid(trial.cycle()))
                          .pid());
                })
            .toList();
    assertThat(verdicts).allMatch(verdict -> verdict.ms() <= 1.55);
    assertThat(
            Math.exp(
                verdicts.stream()
                    .mapToDouble(verdict -> Math.log(verdict.ratio()))
                    .average()
                    .orElseThrow()))
        .isLessThan(0.8);
  }

  @Test
  void ourBatchIsTheReferenceBatch() {
    JsonNode reference =
        Json.read(Shared.file("samples/tuning_benchmarks.json")).path("amigo_batch");
    List<TrueProcess> ours = Batch.processes();
    assertThat(ours).hasSize(reference.size());
    for (int i = 0; i < ours.size(); i++) {
      JsonNode pi = reference.get(i).path("max_ki_pi_Ms_1_4");
      assertThat(ours.get(i).ms(Pid.pi(pi.path("Kc").asDouble(), pi.path("Ti").asDouble()), 1e-5))
          .as(ours.get(i).name())
          .isCloseTo(1.4, within(0.005));
    }
  }
}
