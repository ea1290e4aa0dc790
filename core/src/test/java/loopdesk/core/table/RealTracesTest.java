package loopdesk.core.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import loopdesk.core.Shared;
import loopdesk.core.base.Json;
import loopdesk.core.base.Progress;
import loopdesk.core.tuning.FitWarning;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Identifier;
import loopdesk.core.tuning.ModelKind;
import loopdesk.core.tuning.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real measurements, against fits that were made with SciPy. */
class RealTracesTest {
  private static JsonNode reference(String file) {
    return Json.read(Shared.file("samples/traces/reference_fits.json")).path(file);
  }

  private static Trace trace(String file, String time) {
    return Traces.read(
        Shared.file("samples/traces/" + file), TableFormat.AUTOMATIC.withTime(time), Progress.NONE);
  }

  private static Recording recording(String file) {
    JsonNode columns = reference(file).path("columns");
    Trace trace = trace(file, columns.path("time").asText());
    assertThat(trace.notes()).isEmpty();
    return Trace.recording(
            trace.signal(columns.path("input").asText()),
            trace.signal(columns.path("output").asText()))
        .withInputBefore(reference(file).path("input_before_start").asDouble());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tclab_kantor_step.csv",
        "tclab_apm_three_steps.csv",
        "hotrod_step.txt",
        "steam_reactor_plc.csv",
        "thermal_prbs.csv",
        "thermal_closed_loop_cycling.csv",
        "sbhs_heater_step.dat",
        "flow_valve_historian.csv"
      })
  void fitsAsWellAsTheReference(String file) {
    Recording recording = recording(file);
    for (ModelKind kind : ModelKind.values()) {
      String key = kind == ModelKind.INTEGRATING ? "integrator_lag" : kind.key();
      if (reference(file).has(key)) {
        Identification fit = Identifier.identify(recording, kind, Progress.NONE);
        assertThat(fit.freeState()).isEqualTo(file.contains("closed_loop"));
        assertThat(fit.rmse())
            .as(key)
            .isCloseTo(
                reference(file)
                    .path(key + (fit.freeState() ? "_free_state" : ""))
                    .path("rmse")
                    .asDouble(),
                withinPercentage(2));
      }
    }
    Identification chosen = Identifier.identify(recording);
    assertThat(chosen.model().gain()).isPositive();
    assertThat(chosen.model().integrating()).isEqualTo(file.startsWith("steam"));
    assertThat(chosen.has(FitWarning.Cause.NON_LINEAR)).isEqualTo(file.startsWith("flow"));
    assertThat(chosen.warnings().isEmpty()).isEqualTo(!file.startsWith("flow"));
  }

  @Test
  void theClosedLoopGivesTheGainOfTheOpenLoop() {
    assertThat(Identifier.identify(recording("thermal_closed_loop_cycling.csv")).model().gain())
        .isCloseTo(
            Identifier.identify(recording("thermal_prbs.csv")).model().gain(), withinPercentage(5));
  }

  @Test
  void readsTheWinCcLog() {
    Trace trace = trace("wincc_log.csv", "");
    assertThat(trace.signals())
        .hasSize(3)
        .allSatisfy(
            signal ->
                assertThat(Arrays.stream(signal.values()).filter(Double::isFinite)).hasSize(425));
    assertThat(trace.signal("IO_SENSOR1_DATA_RCEa").time()[1]).isCloseTo(300, within(0.1));
    assertThat(trace("wincc_log.csv", "TimeString").signal("2").time())
        .endsWith(36 * 3600 + 42 * 60);
    assertThat(trace.notes()).isEmpty();
  }

  @Test
  void readsTheScopeExport() {
    Trace trace = trace("twincat_scope.csv", "");
    assertThat(trace.signals()).hasSize(21);
    assertThat(trace.signal("func_OS").size()).isEqualTo(4996);
    assertThat(trace.signal("var_REAL64").time()).hasSize(1000).endsWith(0.999);
    assertThat(trace.signals().get(20).time()[0]).isEqualTo(-0.003);
    assertThat(trace.notes()).isEmpty();
  }
}
