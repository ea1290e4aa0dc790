package loopdesk.core.compact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.Shared;
import loopdesk.core.base.CsvDialect;
import loopdesk.core.base.InputException;
import loopdesk.core.block.Bench;
import loopdesk.core.block.Block;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Literals;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Binding;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.Placement;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.simulation.Simulation;
import loopdesk.core.source.Narrowing;
import loopdesk.core.source.Sources;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.RestorePoints;
import loopdesk.core.write.WritePlan;
import loopdesk.core.write.Written;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompactTest {
  private static final String IN_FORCE = "Retain.CtrlParams.";

  /** A name that starts with a dot is one of the parameters in force. */
  private static String[] named(String... assignments) {
    return Stream.of(assignments)
        .map(each -> each.replaceFirst("^\\.", IN_FORCE))
        .toArray(String[]::new);
  }

  /** In automatic at an output of 50, with no error. */
  private static Bench running(String... assignments) {
    return new Bench(
            Compact.TYPE,
            named(
                "Config.InputPerOn=0",
                ".Cycle=0.1",
                "ManualValue=50",
                "ManualEnable=1",
                "Mode=3",
                "Setpoint=20",
                "Input=20"))
        .set(named(assignments))
        .call(1)
        .set("ManualEnable=0")
        .call(1);
  }

  private static Bench activate(Bench b, int mode) {
    return b.set("ModeActivate=0").call(1).set("Mode=" + mode, "ModeActivate=1").call(1);
  }

  @Test
  void theVariablesAreThoseOfTheReference() throws IOException {
    List<String> rows = Files.readAllLines(Shared.file("layouts/PID_Compact.tsv"));
    assertThat(Compact.TYPE.variables()).hasSize(rows.size() - 1);
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split("\t", -1);
      Variable variable = Compact.TYPE.variable(cells[0]);
      assertThat(variable.type().s7Name()).isEqualTo(cells[2]);
      assertThat(variable.initial()).isEqualTo(Literals.parse(variable.type(), cells[3]));
      if (cells[5].equals("inactive") && !cells[0].startsWith(IN_FORCE)) {
        assertThatThrownBy(
                () ->
                    new CompactParameters()
                        .of(
                            running().db,
                            Map.of(variable, variable.type() == S7Type.BOOL ? 1.0 : 7.0)))
            .hasMessageContaining("inactive");
      }
    }
  }

  /**
   * The trace has a row each second and the block a cycle of 0.4 s, so the value is interpolated.
   */
  @Test
  void itReplaysARealTrace() throws IOException {
    double[][] rows =
        Files.readAllLines(Shared.file("samples/traces/pid_compact_tia_trace.csv")).stream()
            .skip(1)
            .map(
                row -> Stream.of(row.split(",")).skip(3).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    Bench b =
        running(
            ".Gain=20.66",
            ".Ti=20.17",
            ".Td=5.11",
            ".TdFiltRatio=0.1",
            ".PWeighting=0.257",
            ".DWeighting=0",
            ".Cycle=0.4",
            "CycleTime.Value=0.2",
            "Setpoint=44",
            "Input=44",
            "ManualValue=20.5");
    double[] miss = new double[rows.length];
    for (int call = 1; call <= 5 * (rows.length - 1); call++) {
      double[] from = rows[call / 5];
      double[] to = rows[Math.min(rows.length - 1, call / 5 + 1)];
      b.db.set(Compact.SETPOINT, rows[Math.min(rows.length - 1, (call + 3) / 5)][0]);
      b.db.set(Compact.INPUT, from[1] + (to[1] - from[1]) * (call % 5) / 5);
      b.call(1);
      miss[call / 5] = call % 5 == 0 ? b.get("Output") - from[2] : miss[call / 5];
    }
    double[] free =
        IntStream.range(0, rows.length)
            .filter(i -> rows[i][2] < 100)
            .mapToDouble(i -> miss[i])
            .toArray();
    assertThat(rms(free, 0)).as("from the start, through two spells at the limit").isLessThan(1.25);
    // What the integral does at a limit is not published, so it is aligned once, after the last.
    assertThat(rms(Arrays.copyOfRange(miss, 42, miss.length), miss[42])).isLessThan(0.4);
  }

  private static double rms(double[] values, double offset) {
    return Math.sqrt(
        DoubleStream.of(values).map(x -> (x - offset) * (x - offset)).average().orElseThrow());
  }

  @Test
  void aSetpointStepFollowsTheEquation() {
    double[] output =
        running(
                ".Gain=2",
                ".Ti=10",
                ".Td=4",
                ".TdFiltRatio=0.5",
                ".PWeighting=0.3",
                ".DWeighting=0.6",
                ".Cycle=0.01",
                "CycleTime.Value=0.01")
            .set("Setpoint=21")
            .trace("Output", 900);
    for (int k : new int[] {0, 200, 899}) {
      double t = (k + 1) * 0.01;
      assertThat(output[k])
          .isCloseTo(50 + 2 * (0.3 + t / 10 + 0.6 * 2 * Math.exp(-t / 2)), within(0.005));
    }
  }

  @Test
  void withoutLagTheDerivativeLastsOneCycle() {
    assertThat(running(".Ti=1e5", ".Td=1", ".TdFiltRatio=0").set("Input=19").trace("Output", 2))
        .containsExactly(new double[] {61, 51}, within(1e-4));
  }

  @Test
  void theAlgorithmAndThePulsesRunEveryCycle() {
    Bench b = running(".Cycle=1", ".Ti=1").call(9).set("Input=10");
    assertThat(DoubleStream.of(b.trace("Output", 20)).distinct()).containsExactly(70.0, 80.0);
    Bench pulsed = new Bench(Compact.TYPE, "ManualValue=30");
    assertThat(pulsed.pulses(10, "Output_PWM", "Error")).isEqualTo("+++.......");
    assertThat(pulsed.set("Config.MinimumOnTime=0.4").pulses(10, "Output_PWM", "Error"))
        .isEqualTo("..........");
    assertThat(
            pulsed
                .set("ManualValue=80", "Config.MinimumOffTime=0.3")
                .pulses(10, "Output_PWM", "Error"))
        .isEqualTo("++++++++++");
  }

  @ParameterizedTest
  @CsvSource({"0,2,52", "1,2,48", "0,-2,48", "1,-2,48"})
  void eitherWayOfInvertingInverts(int invert, int gain, double output) {
    assertThat(
            running("Config.InvertControl=" + invert, ".Gain=" + gain, ".Ti=1e5")
                .set("Setpoint=21")
                .call(1)
                .get("Output"))
        .isCloseTo(output, within(1e-3));
  }

  @Test
  void scalingLimitsAndFeedforward() {
    Bench b = running(".Ti=1e5").set("Disturbance=70").call(1);
    assertThat(b.get("Output_PER")).isEqualTo(27648);
    b.set(
            "Config.InputPerOn=1",
            "Input_PER=6912",
            "Config.InputScaling.LowerPointOut=-50",
            "Config.InputScaling.UpperPointOut=350",
            "Setpoint=200")
        .call(1);
    assertThat(
            Stream.of("ScaledInput", "CurrentSetpoint", "SetpointLimit_H", "Warning").map(b::get))
        .containsExactly(50.0, 120.0, 1.0, 4.0);
    assertThat(b.set("Config.SetpointUpperLimit=90").call(1).get("CurrentSetpoint")).isEqualTo(90);
    assertThat(running(".DeadZone=2").set("Setpoint=21.5").call(9).get("Output")).isEqualTo(50);
  }

  @Test
  void theIntegralStopsAtALimit() {
    Bench b = running(".Ti=1").set("Setpoint=40").call(1000);
    assertThat(b.get("PIDCtrl.IntegralSum")).isEqualTo(80);
    assertThat(b.set("Setpoint=19").call(1).get("Output")).isLessThan(80);
  }

  @Test
  void whichChangesBump() {
    assertThat(running("Setpoint=30", ".Td=3").get("Output")).isCloseTo(50, within(0.1));
    assertThat(running().set("ManualValue=5", "ManualEnable=1").call(1).get("Output")).isEqualTo(5);
    assertThat(running().set(named(".Ti=0")).call(1).get("Output")).isZero();
    assertThat(running(".PWeighting=0.5").set(named(".Gain=2")).call(1).get("Output"))
        .isEqualTo(40);
  }

  @Test
  void theModeChangesOnAnEdgeThatResetAndManualEnableBlock() {
    Bench b = running("Config.OutputLowerLimit=10");
    assertThat(b.set("Mode=4").call(3).get("State")).isEqualTo(3);
    assertThat(b.set("ModeActivate=1").call(1).get("State")).isEqualTo(4);
    assertThat(b.set("Mode=3").call(3).get("State")).isEqualTo(4);
    assertThat(activate(b.set("Reset=1"), 3).get("State") + b.get("Output")).isZero();
    assertThat(b.get("Warning")).isEqualTo(0x10);
    assertThat(activate(b.set("Reset=0", "ManualEnable=1"), 3).get("State")).isEqualTo(4);
    assertThat(activate(running(), 9).get("Warning")).isEqualTo(0x80);
    assertThat(new Bench(Compact.TYPE, "RunModeByStartup=0").call(1).get("State")).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0,0", "1,20", "2,70", "3,7", "4,37"})
  void integralResetMode(int mode, double output) {
    Bench b =
        running(
            "IntegralResetMode=" + mode,
            "OverwriteInitialOutputValue=7",
            ".PWeighting=0.5",
            ".Ti=1e5",
            "Config.OutputLowerLimit=-100");
    activate(b, 0).set("Setpoint=80", "PIDCtrl.IntegralSum=50");
    assertThat(activate(b, 3).get("Output")).isCloseTo(output, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "Input,130,1,3",
    "Disturbance,NaN,40000,3",
    "Input,NaN,200,5",
    "Setpoint,NaN,1000,5",
    "Retain.CtrlParams.Gain,NaN,400,5",
    "Input_PER,32767,2,5"
  })
  void errorsStayUntilAcknowledged(String name, double value, String bits, int state) {
    Bench b =
        running(
            "SubstituteOutput=12", "Input_PER=5530", "Config.InputPerOn=" + name.endsWith("PER"));
    double good = b.get(name);
    b.db.set(name, value);
    b.call(2);
    assertThat(Stream.of("State", "Error", "ErrorBits").map(b::get))
        .containsExactly((double) state, 1.0, (double) Integer.parseInt(bits, 16));
    assertThat(b.get("Output") == 12).isEqualTo(state == 5);
    assertThat(b.findings()).contains("ErrorBits");
    b.db.set(name, good);
    assertThat(b.call(2).get("State") + b.get("Error")).isEqualTo(3);
    assertThat(b.get("ErrorBits")).isPositive();
    assertThat(b.set("ErrorAck=1").call(1).get("ErrorBits")).isZero();
    b.set("ActivateRecoverMode=0").db.set(name, value);
    assertThat(b.call(1).get("State") + b.get("Output")).isZero();
  }

  @Test
  void theOtherSubstitutes() {
    Bench b = running("SetSubstituteOutput=0", "SubstituteOutput=12");
    b.db.set("Input", Double.NaN);
    assertThat(b.call(3).get("Output")).isEqualTo(50);
    b.set("Input=20", "ManualEnable=1", "ErrorAck=1").db.set("ManualValue", Double.NaN);
    assertThat(b.call(1).get("Output")).isEqualTo(12);
    b.db.set("SubstituteOutput", Double.NaN);
    assertThat(b.call(1).get("ErrorBits")).isEqualTo(0x30000);
  }

  @Test
  void itMeasuresItsCallsAndNoticesOtherOnes() {
    Instance db = running("CycleTime.Value=1").db;
    Block block = new CompactBlock(db);
    block.calledEvery(0.05);
    block.call();
    assertThat(db.real(Compact.CALL_INTERVAL)).isEqualTo(0.05f);
    block.calledEvery(0.08);
    block.call();
    assertThat(List.of(db.get("ErrorBits"), db.get("State"))).containsExactly(2048.0, 3.0);
  }

  @Test
  void aRunningBlockTakesItsParametersThroughTheBackup() {
    SimulatedCpu cpu = new SimulatedCpu(Scenarios.load("pid_compact"));
    cpu.advance(Duration.ofMinutes(10));
    LoopPort port = new LoopPort(cpu, Compact.TYPE, new Location(1, 0));
    WritePlan plan = WritePlan.of(port, Map.of(Compact.GAIN, 6.0));
    assertThat(plan.changes())
        .extracting(change -> change.variable().name())
        .contains("CtrlParamsBackUp.Ti", "LoadBackUp")
        .noneMatch(name -> name.startsWith("Retain"));
    assertThat(plan.bumpless()).isPresent();
    assertThat(new CompactParameters().effects(port.read(), plan.changes()))
        .containsExactly(new Change(Compact.GAIN, 4, 6));
    assertThatThrownBy(() -> WritePlan.of(port, Map.of(Compact.GAIN, -1.0)))
        .hasMessageContaining("negative");
    assertThatThrownBy(() -> WritePlan.of(port, Map.of(Compact.OUTPUT_UPPER_LIMIT, 80.0)))
        .hasMessageContaining("manual");
  }

  @Test
  void automaticIsReachedByAnEdgeThatIsTakenBack() {
    SimulatedCpu cpu =
        new SimulatedCpu(
            Scenarios.with(Scenarios.load("pid_compact"), List.of("controller.Mode=4")));
    cpu.setWritable(true);
    cpu.advance(Duration.ofSeconds(1));

    cpu.setSpeed(100);
    cpu.run();
    try (cpu) {
      LoopPort port = new LoopPort(cpu, Compact.TYPE, new Location(1, 0));
      Written written =
          new PlanWriter(Journal.NONE, RestorePoints.NONE)
              .run(WritePlan.of(port, now -> Compact.TYPE.operation().switchTo(now, false)));
      assertThat(written.isComplete()).as(written.toString()).isTrue();
      assertThat(Stream.of("State", "ModeActivate").map(port.read()::get))
          .containsExactly(3.0, 0.0);
    }
  }

  @Test
  void throughAMirrorTheWholeSetMustBeBound() {
    try (SimulatedCpu cpu = new SimulatedCpu(Scenarios.load("pid_compact"))) {
      cpu.setWritable(true);
      cpu.advance(Duration.ofMinutes(10));
      cpu.setSpeed(100);
      cpu.run();
      Location db = new Location(1, 0);
      Map<Variable, Binding> bindings = new HashMap<>();
      Compact.TYPE.variables().stream()
          .filter(
              each ->
                  each.name()
                      .matches("Setpoint|ScaledInput|Output|State|Mode|LoadBackUp|.*CtrlParams.*"))
          .forEach(
              each ->
                  bindings.put(
                      each,
                      new Binding(
                          db.address(each),
                          1,
                          0,
                          each.type() == S7Type.BOOL
                              ? Optional.empty()
                              : Optional.of(new Binding.Range(0, 100)))));
      Supplier<WritePlan> plan =
          () ->
              WritePlan.of(
                  new LoopPort(cpu, new Placement(Compact.TYPE.create(), db, bindings)),
                  Map.of(Compact.GAIN, 6.0));
      Written written = new PlanWriter(Journal.NONE, RestorePoints.NONE).run(plan.get());
      assertThat(written.isComplete()).as(written.toString()).isTrue();
      assertThat(Stream.of("Gain", "Ti").map(name -> cpu.get("controller." + IN_FORCE + name)))
          .containsExactly(6.0, 25.0);
      cpu.write(db.address(Compact.GAIN), 4);
      Binding state = bindings.remove(Compact.STATE);
      assertThatThrownBy(plan::get).hasMessageContaining("State has no address");
      bindings.put(Compact.STATE, state);
      bindings.remove(Compact.TD);
      assertThatThrownBy(plan::get).hasMessageContaining("Retain.CtrlParams.Td has no address");
    }
  }

  private static Simulation tuned(int mode, String... assignments) {
    Simulation simulation =
        new Simulation(
            Scenarios.with(
                Scenarios.load("pid_compact"),
                Stream.of(assignments).map(each -> "controller." + each).toList()));
    simulation.runUntil(600_000);
    simulation.set("controller.Mode", mode);
    simulation.set("controller.ModeActivate", 1);
    simulation.runUntil(600_100);
    return simulation;
  }

  @ParameterizedTest
  @CsvSource({
    "1,4,SUT,0,0 100 200 9900",
    "1,4,SUT,1,0 100 200 9900",
    "2,3,TIR,0,0 200 400 500 9900",
    "2,3,TIR,4,0 200 400 500 9900",
    "2,4,TIR,3,0 -100 300 500 9900"
  })
  void itsOwnTunerEndsInAutomatic(int mode, int from, String part, int rule, String states) {
    Simulation simulation =
        tuned(mode, "Mode=" + from, "Setpoint=70", "PIDSelfTune." + part + ".TuneRule=" + rule);
    assertThat(simulation.get("controller.Mode")).isEqualTo(from);
    Set<String> seen = new LinkedHashSet<>(List.of("0"));
    for (int millis = 600_100; millis < 1_500_000; millis += 100) {
      simulation.runUntil(millis);
      seen.add("" + (int) simulation.get("controller.PIDSelfTune." + part + ".State"));
    }
    assertThat(String.join(" ", seen)).isEqualTo(states);
    assertThat(simulation.get("controller.State")).isEqualTo(3);
    assertThat(simulation.get("controller.CtrlParamsBackUp.Gain"))
        .isEqualTo(4)
        .isNotEqualTo(simulation.get("controller." + IN_FORCE + "Gain"));
    assertThat(simulation.get("controller." + IN_FORCE + "Td") == 0)
        .isEqualTo(rule == 1 || rule == 4);
    assertThat(simulation.get("controller.ScaledInput")).isCloseTo(70, within(0.2));
  }

  @Test
  void aFailedTuningReturnsToTheFormerState() {
    Simulation near = tuned(1);
    assertThat(
            Stream.of("State", "ErrorBits", "PIDSelfTune.SUT.State")
                .map(name -> near.get("controller." + name)))
        .containsExactly(3.0, 8.0, 1.0);
    Simulation moved = tuned(2);
    moved.set("controller.Setpoint", 80);
    moved.runUntil(601_000);
    assertThat(Stream.of("State", "ErrorBits").map(name -> moved.get("controller." + name)))
        .containsExactly(3.0, 16.0);
    assertThat(activate(activate(running(), 2), 1).get("ErrorBits")).isEqualTo(0x20);
  }

  @Test
  void tiaSourcesAreReadAndWritten(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("a.db");
    String source =
        "DATA_BLOCK \"TIC\"\n{InstructionName := 'PID_Compact' }\n%s\nBEGIN\n   %s;\n   PIDCtrl.Unlisted := 16#0000_0001;\n   Warning := 16#0000_0040;\nEND_DATA_BLOCK\n";
    Files.writeString(file, source.formatted("PID_Compact", "Retain.CtrlParams.Gain := 3.5"));
    Loop loop = Sources.read(file, Narrowing.NONE);
    assertThat(loop.instance().get(Compact.GAIN)).isEqualTo(3.5);
    Sources.export(loop, file, CsvDialect.PLAIN);
    assertThat(Sources.differences(loop.instance(), Sources.read(file, Narrowing.NONE).instance()))
        .isEmpty();
    assertThatThrownBy(() -> Sources.export(loop, folder.resolve("a.bin"), CsvDialect.PLAIN))
        .hasMessageContaining("no addresses");
    Files.writeString(file, source.formatted("\"Zone\"", "left.Retain.CtrlParams.Ti := 7.0"));
    assertThat(Sources.read(file, Narrowing.NONE).instance().get(Compact.TI)).isEqualTo(7);
    Files.writeString(file, source.formatted("PID_Compact", "sRet.r_Ctrl_Gain := 3.5"));
    assertThatThrownBy(() -> Sources.read(file, Narrowing.NONE)).hasMessageContaining("version 1");
    Files.writeString(file, source.formatted("PID_3Step", "Retain.CtrlParams.Gain := 3.5"));
    assertThatThrownBy(() -> Sources.read(file, Narrowing.NONE)).isInstanceOf(InputException.class);
    assertThat(
            Sources.read(Shared.file("samples/faults/pid_compact.db"), Narrowing.NONE)
                .instance()
                .get(Compact.GAIN))
        .isEqualTo(3.5);
  }
}
