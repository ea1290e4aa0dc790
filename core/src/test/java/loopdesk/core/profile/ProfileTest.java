package loopdesk.core.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.block.ContS;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Role;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.TunedBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ProfileTest {
  static Stream<BlockType> tunable() {
    return Catalog.all().stream()
        .map(BlockDefinition::type)
        .filter(type -> TunedBlock.find(type.create()).isPresent());
  }

  @Test
  void everyBlockThatHasASetpointAndAProcessVariableHasAProfile() {
    assertThat(Catalog.all().stream().map(BlockDefinition::type))
        .filteredOn(type -> type.role(Role.SETPOINT).isPresent())
        .filteredOn(type -> type.role(Role.PROCESS_VALUE).isPresent())
        .hasSizeGreaterThanOrEqualTo(14)
        .allSatisfy(type -> assertThat(ControllerProfile.find(type)).isPresent());
  }

  @Test
  void aBlockWithTheUsualNamesAndNoProfileIsNotTakenForAContC() {
    Declaration declared = new Declaration("HOME_MADE", "blocks");
    declared.real("GAIN", 2).in();
    Stream.of("TI", "TD", "TM_LAG", "CYCLE").forEach(name -> declared.time(name, 1000).in());
    Instance instance = declared.build().create();
    assertThatThrownBy(() -> TunedBlock.of(instance)).isInstanceOf(InputException.class);
  }

  @Test
  void everyCommandOfAControllerSaysHowItsEffectIsSeen() {
    for (BlockDefinition block : Catalog.all()) {
      ControllerProfile.find(block.type())
          .ifPresent(
              profile ->
                  assertThat(block.type().variables())
                      .filteredOn(variable -> variable.kind() == Kind.COMMAND)
                      .allSatisfy(bit -> assertThat(profile.commands().of(bit)).isPresent()));
    }
  }

  @ParameterizedTest
  @MethodSource("tunable")
  void parametersComeBackAsTheyWereWritten(BlockType type) {
    TunedBlock block = TunedBlock.of(type.create());
    Random random = new Random(11);
    for (int i = 0; i < 50; i++) {
      double td = block.hasDerivative() ? 2 + 20 * random.nextDouble() : 0;
      Pid wanted = Pid.of(random.nextGaussian() * 5, 30 + 500 * random.nextDouble(), td, td / 5);
      Pid held = block.with(block.values(wanted)).present();
      assertThat(held.gain()).isCloseTo(wanted.gain(), withinPercentage(0.01));
      assertThat(held.ti()).isCloseTo(wanted.ti(), within(0.002));
      assertThat(held.td()).isCloseTo(wanted.td(), within(0.002));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "PID_CP, 0, 100, false, 3",
    "PID_CP, 0, 10, false, 0.3",
    "PID_ES, 0, 10, false, 0.3",
    "PID_CP, -100, 100, false, 6",
    "PID_CP, 0, 10, true, 1.2"
  })
  void standardPidControlNormalisesItsGainByTheRange(
      String type, double low, double high, boolean root, double gain) {
    Instance db = Catalog.type(type).create();
    db.set("NM_PVLR", low);
    db.set("NM_PVHR", high);
    db.set("SQRT_ON", root ? 1 : 0);
    db.set("SQRT_HR", 40);
    assertThat(TunedBlock.of(db).values(Pid.pi(3, 20)).get(db.type().variable("GAIN")))
        .isCloseTo(gain, within(1e-6));
  }

  @Test
  void aRangeOfNothingIsRefused() {
    Instance db = Catalog.type("PID_CP").create();
    db.set("NM_PVHR", -100);
    assertThatThrownBy(() -> TunedBlock.of(db).values(Pid.pi(3, 20)))
        .hasMessageContaining("range is 0");
  }

  @ParameterizedTest
  @CsvSource({
    "CONT_C, MAN_ON=0, AUTOMATIC",
    "CONT_S, LMNS_ON=1, SIGNALS",
    "BASIC_PID, mode_req=0, MANUAL",
    "PID_CP, MAN_ON=0 CAS_ON=1, OVERRIDDEN",
    "TCONT_CP, MAN_ON=1 PHASE=2, TUNING",
    "TUN_EC, MAN_ON=1 PHASE=2, MANUAL",
    "TUN_EC, MAN_ON=0 PHASE=2, TUNING",
    "TUN_ES, LMNS_ON=0 MAN_ON=1 LMNR_ON=1, MANUAL",
    "TUN_ES, LMNS_ON=0 MAN_ON=1 LMNR_ON=0, AUTOMATIC"
  })
  void modesAreStates(String type, String values, Mode mode) {
    Instance db = Catalog.type(type).create();
    Stream.of(values.split(" "))
        .map(value -> value.split("="))
        .forEach(sides -> db.set(sides[0], Double.parseDouble(sides[1])));
    assertThat(db.mode()).isEqualTo(mode);
  }

  @Test
  void manualClearsASignalThatWasLeftOn() {
    Instance db = ContS.TYPE.create();
    db.setBool(ContS.LMNUP, true);
    assertThat(ContS.TYPE.operation().switchTo(db, true))
        .isEqualTo(Map.of(ContS.LMNUP, 0.0, ContS.LMNS_ON, 1.0));
  }
}
