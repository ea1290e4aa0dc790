package loopdesk.core.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.block.ContC;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Findings;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Mode;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Location;
import loopdesk.core.profile.Scales;
import loopdesk.core.simulation.Simulation;
import loopdesk.core.simulation.Trial;
import loopdesk.core.tuning.TunedBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConversionTest {
  private static final String[] ODD = {
    "MAN_ON=0",
    "CYCLE=100ms",
    "GAIN=-0.8",
    "TI=25s",
    "D_SEL=1",
    "TD=3s",
    "TM_LAG=500ms",
    "PVPER_ON=1",
    "PV_FAC=4",
    "PV_OFF=-50",
    "LMN_FAC=0.5",
    "LMN_OFF=10",
    "SP_INT=210"
  };

  private static Loop loop(String type, String... assignments) {
    Instance db = Catalog.type(type).create();
    Edits.parse(db.type(), List.of(assignments)).forEach(db::set);
    return Loop.of("x", db, new Location(7, 0));
  }

  private static Conversion convert(Loop loop, String type) {
    return Conversion.of(loop, Catalog.type(type));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TCONT_CP",
        "PID_CP",
        "PID_Compact",
        "PULS_CTR",
        "BASIC_PID",
        "CONT_S",
        "TCONT_S",
        "PID_ES"
      })
  void thereAndBackKeepsTheLoadResponse(String type) {
    Loop source = loop("CONT_C", ODD);
    source
        .instance()
        .setBool(ContC.D_SEL, TunedBlock.of(Catalog.type(type).create()).hasDerivative());
    Conversion there = convert(source, type);
    Conversion back = convert(there.result(), "CONT_C");
    Scales.Linear both =
        new Scales.Linear(
            back.value().factor() * there.value().factor(),
            back.value().at(there.value().offset()));
    Conversion round =
        new Conversion(
            source, back.result(), List.of(), List.of(), both, there.output() * back.output());
    assertThat(SideBySide.load(round).difference()).isLessThan(0.02);
    assertThat(Findings.invalidValues(there.result().instance())).isEmpty();
    assertThat(back.result().instance().mode()).isEqualTo(Mode.AUTOMATIC);
    if (!TunedBlock.of(there.result().instance()).isStepController()) {
      assertThat(SideBySide.load(there).difference()).isLessThan(0.02);
    }
  }

  @Test
  void contCBecomesPidCompactByThePublishedRule() {
    Conversion conversion = convert(loop("CONT_C", ODD), "PID_Compact");
    Instance db = conversion.result().instance();
    assertThat(
            Stream.of("Gain", "Ti", "Td", "PWeighting", "DWeighting", "Cycle")
                .map(name -> (float) db.get("Retain.CtrlParams." + name)))
        .containsExactly(0.4f, 25f, 3f, 1f, 1f, 0.1f);
    assertThat(db.get("Retain.CtrlParams.TdFiltRatio")).isCloseTo(1 / 6.0, within(1e-4));
    assertThat(
            Stream.of(
                    "InvertControl",
                    "OutputLowerLimit",
                    "OutputUpperLimit",
                    "InputScaling.LowerPointOut",
                    "InputScaling.UpperPointOut",
                    "InputUpperLimit")
                .map(name -> db.get("Config." + name)))
        .containsExactly(1.0, 10.0, 60.0, -50.0, 350.0, 350.0);
    assertThat(conversion.rewiring())
        .containsExactly("SP_INT → Setpoint", "PV_PER → Input_PER", "LMN → Output");
    Simulation trial = new Simulation(Trial.of(conversion.result()));
    trial.runUntil(3_000_000);
    assertThat(trial.get("controller.ScaledInput")).isCloseTo(210, within(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "TCONT_CP,CONZ_ON=1,CONT_C,CONZ_ON",
    "TCONT_CP,PFAC_SP=0.7,CONT_C,no longer 0.7",
    "PID_CP,LAG1STON=1,PID_Compact,LAG1STON",
    "CONT_C,D_SEL=1,TCONT_S,no D action",
    "CONT_C,LMN_FAC=3,PID_Compact,no longer from 0 to 300",
    "CONT_C,P_SEL=0,TCONT_CP,P action off",
    "CONT_C,D_SEL=1,BASIC_PID,lag",
    "CONT_S,GAIN=1,CONT_C,positioner",
    "CONT_C,DEADB_W=1,BASIC_PID,DEADB_W",
    "CONT_C,DEADB_W=1,PID_Compact,version 3"
  })
  void whatDoesNotCarryOverIsSaid(String from, String setting, String to, String loss) {
    assertThat(convert(loop(from, setting), to).losses()).anyMatch(each -> each.contains(loss));
  }

  @Test
  void everyPairConverts() {
    for (BlockType from : Catalog.types(BlockDefinition.Family.PLC)) {
      for (BlockType to : Conversion.targets(from)) {
        Conversion conversion = Conversion.of(loop(from.name()), to);
        assertThat(
                Side.of(conversion.result().instance()).actions().gain()
                    * conversion.value().factor()
                    / conversion.output())
            .as("%s to %s", from, to)
            .isCloseTo(Side.of(from.create()).actions().gain(), withinPercentage(0.1));
      }
    }
  }

  @Test
  void whatIsNoControllerIsRefused() {
    assertThatThrownBy(() -> convert(loop("CONT_C"), "PULSEGEN"))
        .hasMessageContaining("can become");
    assertThatThrownBy(() -> convert(loop("TUN_EC"), "CONT_C")).hasMessageContaining("no PID");
    assertThatThrownBy(() -> convert(loop("PID_CP", "NM_PVHR=-100"), "CONT_C"))
        .hasMessageContaining("cannot be used");
  }
}
