package loopdesk.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import loopdesk.core.block.ContC;
import loopdesk.core.block.ContS;
import loopdesk.core.block.PulseGen;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.DbContents;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Priority;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Stations;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.Scenarios;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What a write may rely on: the station, a DB's version and contents, and a busy CPU's word. */
class KnowTheTargetTest {
  private static final Location DB41 = new Location(41, 0);
  private static final Address GAIN = DB41.address(ContC.GAIN);
  private static final Scenario BLOCKS =
      ServedPlant.holding(
          Map.of(
              DB41,
              ContC.TYPE.create(),
              new Location(50, 46),
              ContS.TYPE.create(),
              new Location(50, 200),
              PulseGen.TYPE.create()));
  private static final DbContents ONE = new DbContents(Map.of(0, ContC.TYPE), true);
  private static final DbContents TWO =
      new DbContents(Map.of(46, ContS.TYPE, 200, PulseGen.TYPE), true);

  private final ServedPlant plant = new ServedPlant(BLOCKS);
  private final DrivenClock clock = new DrivenClock();
  private final S7Link link = plant.connect(clock);

  KnowTheTargetTest() throws IOException {}

  @AfterEach
  void close() {
    link.close();
    clock.close();
    plant.close();
  }

  private static Fault faultOf(Runnable work) {
    return catchThrowableOfType(PlcException.class, work::run).fault();
  }

  private Reading gain() {
    return link.read(List.of(GAIN.span())).get(0);
  }

  @Test
  void aVersionChangesWithEachLoadAndNotWithValues() {
    for (Plc cpu : List.of(link, plant.cpu)) {
      String first = cpu.dbVersion(41).orElseThrow();
      String other = cpu.dbVersion(50).orElseThrow();
      cpu.setWritable(true);
      cpu.write(GAIN, 7);
      assertThat(cpu.dbVersion(41)).hasValue(first);

      plant.cpu.reload(41);
      String second = cpu.dbVersion(41).orElseThrow();
      assertThat(second).isNotEqualTo(first);
      assertThat(cpu.dbVersion(50)).hasValue(other);
      assertThat(cpu.read(ContC.TYPE, DB41)).isEqualTo(ContC.TYPE.create());

      plant.cpu.restart();
      assertThat(cpu.dbVersion(41).orElseThrow()).isNotIn(first, second);
      assertThat(cpu.dbVersion(7)).isEmpty();
    }
  }

  @Test
  void contentsAreToldWhateverTheValues() {
    plant.cpu.write(GAIN, Double.NaN);
    for (Plc cpu : List.of(link, plant.cpu)) {
      assertThat(cpu.contents(41)).isEqualTo(ONE);
      assertThat(cpu.contents(50)).isEqualTo(TWO);
      assertThat(cpu.contents(7)).isEqualTo(DbContents.UNKNOWN);
    }
  }

  @Test
  void contentsAreUploadedOnceForEachVersion() {
    link.contents(50);
    link.at(Priority.WRITE).contents(50);
    assertThat(plant.proxy.count(Telegram.START_UPLOAD)).isEqualTo(1);
    plant.cpu.reload(50);
    assertThat(link.contents(50)).isEqualTo(TWO);
    assertThat(plant.proxy.count(Telegram.START_UPLOAD)).isEqualTo(2);
  }

  @Test
  void withoutUploadsOnlyAStampTells() throws IOException {
    try (ServedPlant closed =
            new ServedPlant(BLOCKS, new S7Server.Options(0, 2, 240, 8, "", true, false));
        S7Link other = closed.connect()) {
      assertThat(other.contents(41)).isEqualTo(ONE);
      assertThat(other.contents(50)).isEqualTo(DbContents.UNKNOWN);
    }
  }

  @Test
  void aRefusedUploadIsTriedAgainAndABrokenOneIsEnded() {
    plant.proxy.refuseNext(Telegram.UPLOAD, 0x8003);
    plant.proxy.refuseNext(Telegram.UPLOAD, 0x8003);
    assertThat(link.contents(50)).isEqualTo(DbContents.UNKNOWN);
    assertThat(plant.proxy.count(Telegram.END_UPLOAD)).isEqualTo(2);

    plant.proxy.refuseNext(Telegram.START_UPLOAD, 0x8702);
    assertThat(link.contents(50)).isEqualTo(TWO);
  }

  @Test
  void aBusyCpuKeepsTheLinkAndOnlyAReadIsRepeated() throws IOException {
    link.setWritable(true);
    plant.proxy.beBusyFor(1);
    assertThat(gain()).isInstanceOf(Reading.Good.class);
    plant.proxy.beBusyFor(2);
    assertThat(faultOf(() -> gain().orThrow())).isEqualTo(Fault.BUSY);

    plant.proxy.refuseNext(Telegram.WRITE, 0x8304);
    assertThat(faultOf(() -> link.write(GAIN, 7))).isEqualTo(Fault.BUSY);
    assertThat(plant.proxy.writes()).hasSize(1);
    assertThat(link.isWritable()).isTrue();
    assertThat(link.read(ContC.TYPE, DB41).get(ContC.GAIN)).isEqualTo(2);
  }

  @Test
  void anotherStationEndsTheLinkAndIsNamed() throws IOException {
    assertThat(link.station()).isEqualTo(link.identity());
    try (ServedPlant stranger = new ServedPlant(Scenarios.load("cont_c"))) {
      link.setWritable(true);
      plant.proxy.switchTo(stranger.server.endpoint());
      clock.advanceUntil(
          () -> gain() instanceof Reading.Bad bad && bad.fault() == Fault.OTHER_STATION);

      String name = link.identity().stationName();
      assertThat(stranger.cpu.identity().stationName()).startsWith(name);
      assertThat(((Reading.Bad) gain()).reason()).contains(name, "was Test", "connect again");
      link.at(Priority.TEST).setWritable(true);
      assertThat(link.isWritable()).isFalse();
      assertThat(faultOf(() -> link.write(GAIN, 7))).isEqualTo(Fault.OTHER_STATION);
      assertThat(faultOf(link::station)).isEqualTo(Fault.OTHER_STATION);
      assertThat(plant.proxy.writes()).isEmpty();
      try (S7Link anew = plant.connect()) {
        assertThat(anew.read(ContC.TYPE, DB41).get(ContC.GAIN)).isEqualTo(1.5);
      }
    }
  }

  @Test
  void stationsAreToldApartByWhatBothGive() {
    CpuIdentity boiler = new CpuIdentity("CPU 315", "6ES7 315", "V3.2.7", "Boiler", "S C-1");
    CpuIdentity updated = new CpuIdentity("CPU 315", "6ES7 315", "V3.2.9", "Boiler", "S C-1");
    CpuIdentity spare = new CpuIdentity("CPU 315", "6ES7 315", "V3.2.7", "Boiler", "S C-2");
    CpuIdentity nameless = new CpuIdentity("", "6ES7 315", "V3.2.7", "", "");
    assertThat(Stations.differ(boiler, updated)).isFalse();
    assertThat(Stations.differ(boiler, spare)).isTrue();
    assertThat(Stations.differ(boiler, nameless)).isFalse();
    assertThat(Stations.withholds(boiler, nameless)).isTrue();
    assertThat(Stations.withholds(nameless, boiler)).isFalse();
    assertThat(Stations.describe(spare)).isEqualTo("Boiler (6ES7 315, serial number S C-2)");
  }

  @Test
  void aRankedViewSharesTheLock() {
    link.at(Priority.TEST).setWritable(true);
    assertThat(link.isWritable()).isTrue();
    link.setWritable(false);
    assertThat(faultOf(() -> link.at(Priority.TEST).write(GAIN, 7))).isEqualTo(Fault.READ_ONLY);
  }
}
