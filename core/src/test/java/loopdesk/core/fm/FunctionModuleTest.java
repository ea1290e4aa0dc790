package loopdesk.core.fm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import loopdesk.core.Shared;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.guided.Readiness;
import loopdesk.core.guided.TestKind;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.step7.Recogniser;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.TunedBlock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FunctionModuleTest {

  static List<BlockType> types() {
    return List.of(Fm355.TYPE, Fm355Two.TYPE);
  }

  @ParameterizedTest
  @MethodSource("types")
  void layouts(BlockType type) throws IOException {
    Shared.assertLayout(type);
  }

  @ParameterizedTest
  @MethodSource("types")
  void itIsTunedForTheCycleThatTheUserGivesAndWithinTheModulesTimes(BlockType type) {
    TunedBlock block = TunedBlock.of(type.create()).withCycle(0.4);
    TunedBlock tuned = block.with(block.values(Pid.of(3, 0.2, 0.6, 0.12)));
    assertThat(tuned.cycle()).isEqualTo(0.4);
    assertThat(tuned.present()).isEqualTo(Pid.pi(3, 0.5));
    assertThat(tuned.caveat()).get().asString().contains("unconfirmed");
  }

  @ParameterizedTest
  @MethodSource("types")
  void nothingIsWrittenAndNoStepIsOffered(BlockType type) {
    Instance db = type.create();
    ControllerProfile profile = ControllerProfile.of(type);
    assertThatThrownBy(() -> profile.commands().delivery().of(db, Map.of(profile.setpoint(), 5.0)))
        .hasMessageContaining("only a copy");
    Readiness readiness = new Readiness(db, CpuMode.RUN, Set.of(), false);
    assertThat(readiness.unsuited(TestKind.SETPOINT)).isPresent();
    assertThat(readiness.unsuited(TestKind.OUTPUT)).isPresent();
    assertThat(readiness.recommended()).isEqualTo(TestKind.WATCHING);
  }

  @ParameterizedTest
  @MethodSource("types")
  void aFewNumbersAmongZerosAreNoModule(BlockType type) {
    Instance db = Instance.of(type, new byte[type.size()]);
    TunedBlock.of(db).values(Pid.pi(2, 20)).forEach(db::set);
    assertThat(Recogniser.isBelievable(db)).isFalse();
    assertThat(Recogniser.isBelievable(type.create())).isTrue();
  }
}
