package loopdesk.core.selftuner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Findings;
import loopdesk.core.db.Instance;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.simulation.ScenarioFile;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.simulation.Simulation;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the tuner's manual asks beyond a plain adaption. */
class ManualRulesTest {
  private static final String EX3 = "Ex3_simple_c";

  private static List<Finding> findings(Furnace furnace, String example) {
    return Findings.of(furnace.simulation.instance(Scenarios.load(example).blocks().get(0)));
  }

  @Test
  void normFacLeavesTheLoopAsItWas() {
    Furnace plain = new Furnace(EX3).tuned();
    Furnace normalised = new Furnace(EX3, "tuner.NORM_FAC=2").tuned();
    assertThat(normalised.get("GAIN")).isCloseTo(2 * plain.get("GAIN"), withinPercentage(1));
    assertThat(normalised.set("process.DISV", 10).run(200).getMax() - 160)
        .isCloseTo(plain.set("process.DISV", 10).run(200).getMax() - 160, withinPercentage(2));
  }

  @Test
  void steadyDesignsAgainAfterACoolingTest() {
    Furnace furnace = new Furnace("Ex5_simple_p", "tuner.COOLID_ON=true").tuned();
    assertThat(furnace.get("STATUS_C")).isEqualTo(2);
    double gain = furnace.get("PID_CON.GAIN");
    furnace.set("PID_CON.GAIN", 1).set("STEADY", 1).run(3);
    assertThat(furnace.get("PID_CON.GAIN")).isCloseTo(gain, withinPercentage(5));
  }

  @Test
  void aChangeoverWithActionsInTheFeedbackIsForbidden() {
    assertThat(findings(new Furnace(EX3, "tuner.STRUC_ON=1"), EX3))
        .extracting(Finding::variable)
        .contains("tuner.STRUC_ON");
    assertThat(
            findings(
                new Furnace(
                    EX3, "tuner.STRUC_ON=1", "controller.PFDB_SEL=0", "controller.DFDB_SEL=0"),
                EX3))
        .extracting(Finding::variable)
        .doesNotContain("tuner.STRUC_ON");
  }

  @Test
  void aWarmRestartEndsInManualWithTheModelKept() {
    SimulatedCpu cpu = new SimulatedCpu(Scenarios.load(EX3));
    cpu.advance(Duration.ofMinutes(25));
    cpu.setMode(CpuMode.STOP);
    cpu.setMode(CpuMode.RUN);
    cpu.advance(Duration.ofSeconds(1));
    assertThat(cpu.get("tuner.PHASE")).isEqualTo(7);
    assertThat(cpu.get("tuner.PROCESS.GAIN")).isCloseTo(3.5, within(0.1));
  }

  @Test
  void tooFewCallsInTheSmallestLagAreAFinding() {
    assertThat(findings(new Furnace(EX3, "CYCLE=2s").tuned(), EX3))
        .anyMatch(finding -> finding.message().contains("calls long"));
  }

  @Test
  void aWeakHeaterIsNamed() {
    Furnace furnace = new Furnace(EX3, "process.GAIN=1.2");
    furnace.run(1500);
    Instance db = furnace.simulation.instance(Scenarios.load(EX3).blocks().get(0));
    assertThat(Findings.of(db)).anyMatch(finding -> finding.message().contains("too weak"));
    assertThat(Tuner.in(db.type()).orElseThrow().diagnoses(db))
        .noneMatch(each -> each.meaning().contains("usually good"));
  }

  @ParameterizedTest
  @CsvSource({
    "20,10,0",
    "20,-10,0.2",
    "60,10,0",
    "60,-10,0",
    "120,10,0.2",
    "250,-10,0",
    "250,10,0.2",
    "400,10,0"
  })
  void aLoadInMidTestGivesTheRightModelOrNone(int at, double load, double noise) {
    Furnace furnace = new Furnace(EX3, "process.NOISE=" + noise);
    furnace.run(at);
    furnace.set("process.DISV", load).until(4);
    assertThat(furnace.get("STATUS_D") == 4 || furnace.error("PROCESS.GAIN", 3.5) < 0.08)
        .as("gain %s", furnace.get("PROCESS.GAIN"))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "CONT_C;1;0;",
        "PID_CP;4;0;'NM_PVLR':0,'NM_PVHR':400,'SP_HLM':400",
        "CONT_S;1;0;'PULSE_TM':100,'BREAK_TM':100",
        "PID_ES;2;1;'PULSE_TM':100,'BREAK_TM':100,'SP_HLM':400",
        "PID_ES;2;0;'PULSE_TM':100,'BREAK_TM':100,'SP_HLM':400"
      },
      quoteCharacter = '"')
  void itTunesEachPartnerOfTheManual(
      String type, int normalisation, int feedback, @Nullable String values) {
    boolean step = type.endsWith("S");
    String wires =
        step
            ? "controller.QLMNUP>process.INV_UP controller.QLMNDN>process.INV_DOWN process.QLMNR_HS>controller.LMNR_HS process.QLMNR_LS>controller.LMNR_LS"
                + (feedback > 0 ? " process.LMNR>controller.LMNR_IN" : "")
            : "controller.LMN>process.INV";
    String text =
        """
    {'format': 'loopdesk-scenario', 'version': 1,
     'blocks': [
      {'name': 'tuner', 'type': '%s', 'db': 50, 'values': {'ADAPT1ST': true, 'SP': 20, 'NORM_FAC': %d %s}},
      {'name': 'controller', 'type': '%s', 'db': 41, 'every': '100ms', 'values': {%s}},
      {'name': 'process', 'type': '%s', 'db': 100, 'values': {'GAIN': 3.5, 'TM_LAG1': '150s', 'TM_LAG2': '10s', 'DISV_OUT': 20 %s}}],
     'wires': [%s]}
    """
            .formatted(
                step ? "TUN_ES" : "TUN_EC",
                normalisation,
                step ? ", 'LMNR_ON': " + feedback : "",
                type,
                Objects.toString(values, ""),
                step ? "PROC_S" : "PROC_C",
                step ? ", 'MTR_TM': '20s'" : "",
                Stream.of(("tuner>controller process.OUTV>controller.PV_IN " + wires).split(" "))
                    .map(wire -> "{'from': '" + wire.replace(">", "', 'to': '") + "'}")
                    .collect(Collectors.joining(",")));
    Simulation simulation = new Simulation(ScenarioFile.parse(text.replace('\'', '"'), type));
    simulation.runUntil(10_000);
    simulation.set("tuner.SP", 160);
    simulation.set("tuner.MAN_ON", 0);
    if (step) {
      simulation.set("tuner.LMNS_ON", 0);
    }
    simulation.runUntil(2_400_000);
    assertThat(simulation.get("tuner.PROCESS.GAIN")).isCloseTo(3.5, withinPercentage(6));
    assertThat(simulation.get("process.OUTV")).isCloseTo(160, within(1.0));
  }
}
