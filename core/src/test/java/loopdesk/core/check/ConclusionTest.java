package loopdesk.core.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.TrueProcess;
import loopdesk.core.tuning.TunedBlock;
import org.junit.jupiter.api.Test;

class ConclusionTest {
  private static final Rig.Tuned TUNED = Rig.Tuned.on(oven(2, 8), false, 1);

  private static TrueProcess oven(double gain, double deadTime) {
    return TrueProcess.lags("oven", gain, deadTime, 60, 10);
  }

  private static Rig resting(TrueProcess actual) {
    return new Rig(TUNED, actual, 1).run(1);
  }

  private static Rig resting() {
    return resting(TUNED.process());
  }

  @Test
  void theRightModelIsConfirmedWithTheTrueFigures() {
    Rig rig = resting();
    assertThat(rig.conclusion()).isEqualTo(Conclusion.WAITING);
    assertThat(rig.stepBy(1).run(0.5).conclusion()).isEqualTo(Conclusion.UNSETTLED);
    assertThat(rig.run(3).conclusion()).isEqualTo(Conclusion.AS_PREDICTED);
    assertThat(rig.watch.outcome().measured().overshoot())
        .isCloseTo((Collections.max(rig.truth) - Rig.REST) / rig.step - 1, within(0.005));
    assertThat(rig.set("MAN_ON", 1).run(1).conclusion()).isEqualTo(Conclusion.AS_PREDICTED);
  }

  @Test
  void theSuggestedStepIsEnoughAtTheNoiseOfTheTest() {
    Rig rig = new Rig(TUNED, TUNED.process(), 1);
    rig.noise = 0.1;
    assertThat(rig.run(1).trial(rig.expected.step() / rig.step)).isEqualTo(Conclusion.AS_PREDICTED);
  }

  @Test
  void itSaysHowAChangedProcessDiffers() {
    assertThat(resting(oven(0.8, 8)).trial(1)).isEqualTo(Conclusion.SLOWER);
    assertThat(resting(oven(4, 8)).trial(-1)).isEqualTo(Conclusion.OVERSHOOTS);
    assertThat(resting(oven(5, 20)).trial(1)).isEqualTo(Conclusion.SWINGS);
  }

  private static void spoils(Consumer<Rig> harm, Consumer<Rig> mend, Conclusion why) {
    Rig rig = resting().stepBy(1).run(0.3);
    harm.accept(rig);
    rig.run(0.1);
    mend.accept(rig);
    assertThat(rig.run(5).conclusion()).isEqualTo(why);
    assertThat(rig.trial(-1)).isEqualTo(Conclusion.AS_PREDICTED);
  }

  @Test
  void anInterruptedResponseIsNotJudged_andTheNextOneIs() {
    spoils(rig -> rig.linked = false, rig -> rig.linked = true, Conclusion.GAP);
    spoils(
        rig -> rig.set("MAN", 40).set("MAN_ON", 1), rig -> rig.set("MAN_ON", 0), Conclusion.MANUAL);
    spoils(
        rig -> rig.set("GAIN", 1.5 * rig.db.get("GAIN")),
        rig -> TUNED.values().forEach(rig.db::set),
        Conclusion.RETUNED);
  }

  @Test
  void aRampOrASecondStepIsNotJudged() {
    Rig rig = resting();
    IntStream.range(0, 200).forEach(i -> rig.stepBy(0.005).run(0.005));
    assertThat(rig.run(4).conclusion().isDecided()).isFalse();
    assertThat(resting().stepBy(1).run(0.4).trial(1).isDecided()).isFalse();
  }

  @Test
  void noiseUnrestAndALoadAreNamed() {
    Rig noisy = new Rig(TUNED, TUNED.process(), 1);
    noisy.noise = 0.2 * noisy.step;
    assertThat(noisy.run(1).trial(1)).isEqualTo(Conclusion.SMALL);
    Rig drifting = new Rig(TUNED, TUNED.process(), 1);
    drifting.drift = time -> drifting.step * time / drifting.expected.settling();
    assertThat(drifting.run(1).trial(1)).isEqualTo(Conclusion.RESTLESS);
    Rig unstable = new Rig(TUNED, oven(12, 16), 1);
    unstable.noise = 0.003 * unstable.step;
    assertThat(unstable.run(5).trial(1)).isEqualTo(Conclusion.RESTLESS);
    Rig upset = resting();
    double onset = upset.time() + 0.8 * upset.expected.settling();
    upset.load = time -> time > onset ? -8 : 0;
    assertThat(upset.trial(1)).isEqualTo(Conclusion.LOAD);
  }

  @Test
  void aLimitIsPredicted_andOneThatWasNotIsNamed() {
    assertThat(resting().set("LMN_HLM", 46).trial(1)).isEqualTo(Conclusion.AS_PREDICTED);
    assertThat(resting(oven(0.5, 8)).set("LMN_HLM", 57).trial(1)).isEqualTo(Conclusion.LIMITED);
  }

  @Test
  void anOutputThatStaysAtItsLimitConfirmsNothing() {
    for (double limit : List.of(40.0, 42.0)) {
      assertThat(resting().set("LMN_HLM", limit).stepBy(1).run(60).conclusion())
          .isEqualTo(Conclusion.LIMITED);
    }
  }

  @Test
  void anotherControllerThanTheProposedOneIsNotConfirmed() {
    Rig rig = new Rig(TUNED, TUNED.process(), 1).set("LMN_FAC", 3).set("LMN_OFF", -80);
    assertThat(rig.run(1).trial(0.3)).isEqualTo(Conclusion.ALTERED);
    assertThat(rig.watch.outcome().measured().overshoot()).isGreaterThan(0.4);
  }

  @Test
  void aLargeStepDoesNotHideAnUnstableLoop() {
    TrueProcess furnace = TrueProcess.lags("furnace", 2, 3, 600, 1);
    Rig.Tuned tight = Rig.Tuned.from(furnace, furnace.stepTest(1500, 3000, 0.001, 1), false);
    for (double deadTime : List.of(3.0, 18.0, 22.0, 26.0)) {
      Rig rig = new Rig(tight, TrueProcess.lags("furnace", 2, deadTime, 600, 1), 1);
      rig.noise = 0.01;
      Conclusion said = rig.run(1).stepBy(80 / rig.step).run(40).conclusion();
      DoubleSummaryStatistics output =
          IntStream.range(0, 50).mapToDouble(i -> rig.run(0.05).db.get("LMN")).summaryStatistics();
      assertThat(output.getMax() - output.getMin() > 20).isEqualTo(deadTime > 3);
      assertThat(said).isEqualTo(deadTime > 3 ? Conclusion.HUNTS : Conclusion.AS_PREDICTED);
    }
  }

  @Test
  void aBlockThatIsNotCalledDoesNotDifferFromItsModel() {
    Rig rig = resting();
    rig.stepBy(1);
    for (double time = 0; time < 6 * rig.expected.settling(); time++) {
      rig.watch.see(rig.time() + time, rig.db);
    }
    assertThat(rig.conclusion()).isEqualTo(Conclusion.IDLE);
  }

  @Test
  void onSeededPlantsNoVerdictIsWrong_andMostTrialsGetOne() {
    List<VerdictBenchmark.Trial> trials =
        LongStream.range(1, 5)
            .boxed()
            .flatMap(seed -> VerdictBenchmark.trials(seed).stream())
            .toList();
    assertThat(trials)
        .filteredOn(trial -> trial.last().isDecided())
        .hasSizeGreaterThan(trials.size() * 2 / 3)
        .allMatch(trial -> trial.last().differs() == trial.wrong());
  }

  @Test
  void aRecordingIsABeforeOnlyIfTheOldBlockMadeIt() {
    Rig rig = resting().stepBy(1).run(4);
    Recording recording = rig.watch.recent();
    TunedBlock own = TunedBlock.of(rig.db);
    assertThat(Earlier.in(recording, own).orElseThrow().size()).isCloseTo(rig.step, within(1e-4));
    assertThat(Earlier.in(recording, TunedBlock.of(rig.set("GAIN", 2 * rig.db.get("GAIN")).db)))
        .isEmpty();
  }
}
