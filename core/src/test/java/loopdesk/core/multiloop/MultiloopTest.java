package loopdesk.core.multiloop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.ProcessModel;
import org.junit.jupiter.api.Test;

class MultiloopTest {
  private static final Goal GOAL = Goal.pi(0.1);

  @Test
  void aCascadeKeepsItsBoundOnTheTruePlant() {
    assertThat(Arrays.stream(MultiloopBenchmark.cascade(3)).boxed())
        .allMatch(ms -> ms > 1.15 && ms <= MultiloopBenchmark.MS);
  }

  @Test
  void aPairsErrorSumsToWhatItsIntegralNeeds() {
    Stage inner = Stage.of(ProcessModel.of(2, 5, 0, 1), Pid.pi(0.6, 5), GOAL);
    Pair pair = new Pair(inner, Stage.of(ProcessModel.of(1.5, 60, 0, 5), Pid.pi(0.3, 60), GOAL), 2);
    assertThat(pair.respond(1, 0, pair.horizon()).iae(1))
        .isCloseTo(60 / (0.3 * 2 * 1.5), within(0.7));
    Stage wild = Stage.of(inner.process(), Pid.pi(9, 5), GOAL);
    assertThat(new Pair(wild, pair.outer(), 2).outerLoop().stable()).isFalse();
  }

  @Test
  void aSlowerPathIsCancelledByTheQuotient() {
    Stage loop = Stage.of(ProcessModel.of(2, 20, 0, 3), Pid.pi(1, 20), GOAL);
    Feedforward forward = new Feedforward(loop, ProcessModel.of(-1, 45, 0, 10), false);
    assertThat(forward.filter().gain()).isEqualTo(0.5);
    assertThat(forward.filter().lead()).isCloseTo(20, within(1.0));
    assertThat(forward.filter().lag()).isCloseTo(45, within(1.0));
    assertThat(forward.filter().delay()).isCloseTo(7, within(0.3));
    assertThat(forward.cut()).isGreaterThan(0.98);
  }

  @Test
  void aFasterPathIsSaidToGetThrough() {
    Stage loop = Stage.of(ProcessModel.of(2, 20, 0, 15), Pid.pi(0.3, 20), GOAL);
    Feedforward forward = new Feedforward(loop, ProcessModel.of(1, 5, 0, 0), false);
    assertThat(forward.cut()).isBetween(0.15, 0.8);
    assertThat(forward.filter().lead()).isLessThanOrEqualTo(5.001 * forward.filter().lag());
    assertThat(forward.notes()).anyMatch(note -> note.contains("gets through"));
  }

  @Test
  void feedforwardFromARecordHalvesTheTrueIae() {
    assertThat(MultiloopBenchmark.feedforward(1)[0]).isGreaterThan(0.5);
  }
}
