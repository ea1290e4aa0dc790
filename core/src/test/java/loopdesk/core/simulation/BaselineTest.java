package loopdesk.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BaselineTest {
  @Test
  void theBenchmarksYardstickComputesWhatTheSimulatorDoes() {
    assertThat(SimulatorBenchmark.disagreement()).isLessThan(0.001);
  }
}
