package loopdesk.core.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import loopdesk.core.base.InputException;
import loopdesk.core.block.ContC;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.guided.UnrulyCpu;
import loopdesk.core.loop.Inputs;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.loop.LoopState;
import loopdesk.core.plc.Addresses;
import loopdesk.core.plc.Binding;
import loopdesk.core.plc.BindingText;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.Placement;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.source.Backup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Writing through bindings, on a program that copies a controller's inputs from a panel's DB. */
class BindingTest {
  private static final Location PLACE = new Location(41, 0);

  private final SimulatedCpu cpu = new SimulatedCpu(Scenarios.load("wired"));
  private final UnrulyCpu link = new UnrulyCpu(cpu);
  private final LoopPort truth = new LoopPort(cpu, ContC.TYPE, PLACE);
  private final Loop plain = Loop.of("Oven", ContC.TYPE.create(), PLACE);
  private final Loop bound =
      bind(
          "GAIN=DB10.DBD8",
          "TI=DB10.DBW12:INT*1s",
          "SP_INT=DB10.DBW0/10[0..90]",
          "MAN_ON=NOT DB10.DBX2.0",
          "MAN=DB10.DBD4");
  @TempDir Path home;

  @BeforeEach
  void settle() {
    cpu.advance(Duration.ofMinutes(5));
  }

  private Loop bind(String... assignments) {
    Map<Variable, Binding> bindings = new HashMap<>();
    for (String each : assignments) {
      Variable variable = ContC.TYPE.variable(Edits.split(each)[0]);
      bindings.put(variable, BindingText.parse(variable, Edits.split(each)[1]));
    }
    return plain.withBindings(bindings);
  }

  private Written run(WritePlan plan) {
    return new PlanWriter(Journal.in(home), RestorePoints.NONE).run(plan);
  }

  private WritePlan plan(Loop loop, Variable variable, double value) {
    return WritePlan.of(loop.on(link), Map.of(variable, value));
  }

  @Test
  void writesTheSourceInItsUnitAndJournalsThatAddress() {
    assertThat(run(plan(plain, ContC.TI, 45_000)).results().get(0).outcome())
        .isEqualTo(WriteResult.Outcome.OVERWRITTEN);
    link.writes.clear();
    WritePlan plan = plan(bound, ContC.TI, 45_000);
    assertThat(plan.places().get(0)).contains("DB10.DBW12:INT (20 → 45)", "DB41.DBD24");
    assertThat(run(plan).isComplete()).isTrue();
    assertThat(link.writes)
        .extracting(write -> write.address() + "=" + write.value())
        .containsExactly("DB10.DBW12=45.0");
    assertThat(truth.read().get(ContC.TI)).isEqualTo(45_000);
    Journal.Entry entry = Journal.in(home).entries().get(1);
    assertThat(List.of(entry.address(), entry.oldValue(), entry.newValue()))
        .containsExactly("DB10.DBW12", "20", "45");
  }

  @Test
  void goesIntoManualThroughAnInvertedBitWithoutAJump() {
    double output = truth.read().get(ContC.LMN);
    assertThat(run(plan(bound, ContC.MAN_ON, 1).intoManual()).isComplete()).isTrue();
    assertThat(link.writes)
        .extracting(write -> write.address().toString())
        .containsExactly("DB10.DBD4", "DB10.DBX2.0");
    assertThat(truth.read().isManual()).isTrue();
    assertThat(truth.read().get(ContC.LMN)).isCloseTo(output, within(0.1));
  }

  @Test
  void doesNotSwitchToAPanelsStaleManualValue() throws IOException {
    Path file =
        Files.writeString(
            home.resolve("heater.scenario"),
            """
            {"format": "loopdesk-scenario", "version": 1, "duration": "5m",
             "blocks": [
              {"name": "controller", "type": "TCONT_CP", "db": 41,
               "values": {"MAN_ON": false, "SP_INT": 50, "GAIN": 0.8, "TI": 20, "TD": 0}},
              {"name": "panel", "type": "PANEL", "db": 10, "every": "100ms", "values": {}},
              {"name": "process", "type": "PROC_C", "db": 100, "values": {"GAIN": 1.5}}],
             "wires": [
              {"from": "panel.HAND_VAL", "to": "controller.MAN"},
              {"from": "process.OUTV", "to": "controller.PV_IN"},
              {"from": "controller.LMN", "to": "process.INV"}],
             "events": [], "curves": ["controller.LMN"]}
            """);
    try (SimulatedCpu plant = new SimulatedCpu(Scenarios.load(file.toString()))) {
      plant.advance(Duration.ofMinutes(10));
      BlockType type = Catalog.type("TCONT_CP");
      UnrulyCpu heater = new UnrulyCpu(plant);
      LoopPort port =
          Loop.of("Heater", type.create(), PLACE)
              .withBindings(
                  Map.of(
                      type.variable("MAN"), BindingText.parse(type.variable("MAN"), "DB10.DBD4")))
              .on(heater);
      assertThat(port.read().get(type.variable("LMN"))).isGreaterThan(20);
      Written written = run(WritePlan.of(port, Map.of(type.variable("MAN_ON"), 1.0)));
      assertThat(written.results().get(0).detail()).contains("would make the output jump");
      assertThat(heater.writes).isEmpty();
    }
  }

  @Test
  void refusesWhatTheSourceCannotOrMustNotHold() {
    assertThatThrownBy(() -> plan(bound, ContC.TI, 40_000_000))
        .hasMessageContaining("does not fit");
    assertThatThrownBy(() -> plan(bound, ContC.TI, 45_400))
        .hasMessageContaining("nearest value is T#45s");
    assertThatThrownBy(() -> plan(bound, ContC.SP_INT, 95)).hasMessageContaining("outside");
    assertThatThrownBy(() -> plan(bind("GAIN=DB10.DBD4"), ContC.GAIN, 2))
        .hasMessageContaining("binding is wrong");
    assertThat(bound.placement().rounded(Map.of(ContC.TI, 45_400.0)))
        .containsEntry(ContC.TI, 45_000.0);
    assertThat(bind("GAIN=QD4").placement().obstacle(ContC.GAIN)).isPresent();
    assertThat(link.writes).isEmpty();
  }

  @Test
  void takesBackASourceThatTheBlockDoesNotFollow() {
    // This cell happens to hold the same value as the dead band.
    Written written = run(plan(bind("DEADB_W=DB10.DBD4"), ContC.DEADB_W, 2));
    assertThat(written.results().get(0).outcome()).isEqualTo(WriteResult.Outcome.REJECTED);
    assertThat(written.results().get(0).detail()).contains("old value again");
    assertThat(link.writes).extracting(UnrulyCpu.Write::value).containsExactly(2.0, 0.0);
  }

  @Test
  void sendsNothingAfterTheSourceHasChangedOrBeenReloaded() {
    WritePlan stale = plan(bound, ContC.GAIN, 2);
    link.operate(Addresses.parse("DB10.DBD8:REAL"), 1);
    assertThatThrownBy(() -> run(stale)).isInstanceOf(Mismatch.class).hasMessageContaining("GAIN");
    WritePlan fresh = plan(bound, ContC.GAIN, 2);
    cpu.reload(10);
    assertThatThrownBy(() -> run(fresh)).isInstanceOf(Mismatch.class).hasMessageContaining("DB10");
    assertThat(link.writes).isEmpty();
  }

  @Test
  void anInterlockThatForcesManualPastTheSourceHasTakenTheLoop() {
    Echo echo = new Echo(bound.placement());
    Instance automatic = truth.read();
    Instance manual = automatic.copy();
    manual.setBool(ContC.MAN_ON, true);
    assertThat(echo.observe(new Placement.Sight(automatic, automatic))).isEmpty();
    assertThat(echo.observe(new Placement.Sight(automatic, manual))).isEmpty();
    assertThat(echo.observe(new Placement.Sight(manual, automatic))).as("A call behind").isEmpty();
    assertThat(echo.observe(new Placement.Sight(automatic, automatic))).isEmpty();
    assertThat(echo.observe(new Placement.Sight(manual, automatic)))
        .containsExactly(new Change(ContC.MAN_ON, 0, 1));
  }

  @Test
  void aBackupRestoresThroughItsBindings() {
    Backup.take(link, List.of(bound)).write(home.resolve("a.backup"));
    link.operate(Addresses.parse("DB10.DBW12"), 77);
    cpu.advance(Duration.ofSeconds(1));
    assertThat(
            run(Backup.plan(link, Backup.read(home.resolve("a.backup")).loops().get(0)))
                .isComplete())
        .isTrue();
    assertThat(truth.read().get(ContC.TI)).isEqualTo(20_000);
  }

  @Test
  void onlyALoopWithBindingsOrKnownWiringNeedsVersionTwo() {
    assertThat(LoopFile.toJson(plain).path("version").asInt()).isEqualTo(1);
    Loop known = bound.withInputs(bound.inputs().seen(ContC.TD, "moves"));
    assertThat(LoopFile.toJson(known).path("version").asInt()).isEqualTo(2);
    assertThat(LoopFile.fromJson(LoopFile.toJson(known), "")).isEqualTo(known);
    assertThat(known.unfree()).containsExactly(ContC.TD);
    assertThat(known.withLocation(new Location(42, 0)).inputs()).isEqualTo(Inputs.NONE);
  }

  @Test
  void whatMovesByItselfOrIsOverwrittenIsRememberedUntilItIsBound() {
    LoopState state = new LoopState(plain);
    state.moveTo(LoopState.Place.CPU);
    for (int i = 0; i < 200; i++) {
      Instance now = truth.read();
      now.set(ContC.SP_INT, i);
      now.set(ContC.TD, 1000 * Math.floorDiv(i, 10));
      state.receive(now, i * 200_000_000L);
    }
    state.learn(run(plan(plain, ContC.GAIN, 3)).results());
    assertThat(state.offline().unfree()).containsExactlyInAnyOrder(ContC.SP_INT, ContC.GAIN);
    assertThat(state.offline().withBindings(bound.inputs().bindings()).unfree()).isEmpty();
  }

  @Test
  void badBindingsAreRefusedByName() {
    Map.of(
            "GAIN=DB41.DBD30",
            "instance itself",
            "GAIN=M4.0",
            "BOOL goes with a bit",
            "LMN=MD4",
            "no setting",
            "GAIN=MD4*0",
            "other than 0",
            "GAIN=NOT MD4",
            "Only a bit",
            "GAIN=MD4[3..1]",
            "lower value",
            "GAIN=?",
            "no binding")
        .forEach(
            (text, words) ->
                assertThatThrownBy(() -> bind(text))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(words));
    assertThatThrownBy(() -> bind("GAIN=MD4", "MAN=MW6")).hasMessageContaining("would share");
  }

  @Test
  void anyBindingReadsBackFromItsTextAndGivesItsSourceBackUnchanged() {
    Random random = new Random(14);
    for (int i = 0; i < 2000; i++) {
      Binding binding =
          new Binding(
              Addresses.parse(random.nextBoolean() ? "MW8" : "DB3.DBD4:REAL"),
              (random.nextBoolean() ? 1 : -1) * Math.pow(10, 6 * random.nextDouble() - 3),
              random.nextInt(3) - 1);
      assertThat(BindingText.parse(ContC.GAIN, BindingText.format(ContC.GAIN, binding)))
          .isEqualTo(binding);
      double value = binding.fromSource(ContC.GAIN, random.nextInt(60_000) - 30_000);
      assertThat(binding.stored(ContC.GAIN, value)).isEqualTo(value);
    }
  }
}
