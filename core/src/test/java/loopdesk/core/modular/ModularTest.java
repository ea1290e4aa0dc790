package loopdesk.core.modular;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import loopdesk.core.Shared;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.guided.TestKind;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.TunedBlock;
import org.junit.jupiter.api.Test;

class ModularTest {

  @Test
  void layouts() throws IOException {
    Shared.assertLayout(ModularPid.TYPE);
    Shared.assertLayout(OutputStage.TYPE);
  }

  @Test
  void theBlockRaisesTimesThatAreTooShort() {
    Instance db = ModularPid.TYPE.create();
    Stream.of("TI", "TD", "TM_LAG").forEach(time -> db.set(time, 0));
    db.set("D_SEL", 1);
    assertThat(TunedBlock.of(db).present()).isEqualTo(Pid.of(1, 0.5, 1, 0.5));
  }

  @Test
  void theAlgorithmAloneHasNoOutputToShowOrStep() {
    assertThat(ModularPid.TYPE.role(Role.OUTPUT)).isEmpty();
    assertThat(TestKind.of(ModularPid.TYPE.create())).isEmpty();
  }

  @Test
  void theOutputStageGoesIntoManualWithoutABump() {
    Instance db = OutputStage.TYPE.create();
    db.set("MAN_ON", 0);
    db.set("LMN", 37);
    assertThat(OutputStage.TYPE.operation().switchTo(db, true))
        .isEqualTo(Map.of(OutputStage.MAN, 37.0, OutputStage.MAN_ON, 1.0));
  }
}
