package loopdesk.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.Progress;
import loopdesk.core.block.ContC;
import loopdesk.core.block.ContS;
import loopdesk.core.block.PulseGen;
import loopdesk.core.db.Change;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.plc.Area;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Priority;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Reload;
import loopdesk.core.plc.SafeWriter;
import loopdesk.core.plc.Span;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.source.Narrowing;
import loopdesk.core.step7.Inventory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkTest {
  private static final Location DB41 = new Location(41, 0);
  private static final Scenario CONT_C = Scenarios.load("cont_c");

  private static S7Server.Options options(
      int pdu, int clients, String password, boolean putGet, boolean uploads) {
    return new S7Server.Options(0, 2, pdu, clients, password, putGet, uploads);
  }

  private static void assertFault(Fault fault, Runnable work) {
    assertThatThrownBy(work::run)
        .isInstanceOfSatisfying(
            PlcException.class, e -> assertThat(e.fault()).as(e.getMessage()).isEqualTo(fault));
  }

  @Test
  void readsWhatTheCpuHolds() throws IOException {
    try (ServedPlant plant = new ServedPlant(CONT_C);
        S7Link link = plant.connect()) {
      assertThat(link.read(ContC.TYPE, DB41).toBytes())
          .isEqualTo(plant.cpu.read(ContC.TYPE, DB41).toBytes());
      assertThat(link.identity().moduleType()).contains("Loopdesk");
      assertThat(link.dbLength(41)).hasValue(126);
      assertThat(link.mode()).isEqualTo(CpuMode.RUN);
      plant.cpu.setMode(CpuMode.STOP);
      assertThat(link.mode()).isEqualTo(CpuMode.STOP);
    }
  }

  @Test
  void writesOnlyWhenUnlockedOnlyWhatChangedAndKeepsTheJournal(@TempDir Path folder)
      throws IOException {
    try (ServedPlant plant = new ServedPlant(CONT_C);
        S7Link link = plant.connect()) {
      SafeWriter writer = new SafeWriter(Journal.in(folder));
      List<Change> changes =
          Edits.check(link.read(ContC.TYPE, DB41), Map.of(ContC.GAIN, 2.5, ContC.MAN_ON, 1.0));
      assertFault(Fault.READ_ONLY, () -> writer.write(link, ContC.TYPE, DB41, changes));
      assertFault(Fault.READ_ONLY, () -> link.write(DB41.address(ContC.GAIN), 3));
      assertThat(plant.proxy.writes()).isEmpty();

      link.setWritable(true);
      assertThat(writer.write(link, ContC.TYPE, DB41, changes)).allMatch(WriteResult::confirmed);
      assertThat(plant.proxy.writes()).containsExactlyInAnyOrder("41.20+4", "41.0.1");
      assertThat(Journal.in(folder).entries())
          .extracting(
              Journal.Entry::address,
              Journal.Entry::oldValue,
              Journal.Entry::newValue,
              Journal.Entry::outcome)
          .containsExactlyInAnyOrder(
              tuple("DB41.DBD20", "1.5", "2.5", WriteResult.Outcome.CONFIRMED),
              tuple("DB41.DBX0.1", "FALSE", "TRUE", WriteResult.Outcome.CONFIRMED));
    }
  }

  @Test
  void reportsAValueThatTheProgramOverwrites() throws IOException {
    try (ServedPlant plant = new ServedPlant(CONT_C);
        S7Link link = plant.connect()) {
      plant.cpu.run();
      link.setWritable(true);
      assertThat(
              new SafeWriter(Journal.NONE)
                  .write(link, ContC.TYPE, DB41, List.of(new Change(ContC.PV_IN, 0, 77))))
          .extracting(WriteResult::outcome)
          .containsExactly(WriteResult.Outcome.OVERWRITTEN);
    }
  }

  @Test
  void refusesToWriteIntoAShortOrImplausibleDb() throws IOException {
    try (ServedPlant plant =
            new ServedPlant(
                ServedPlant.holding(Map.of(new Location(50, 46), ContC.TYPE.create())));
        S7Link link = plant.connect()) {
      link.setWritable(true);
      for (int offset : new int[] {0, 44, 48}) {
        assertThatThrownBy(
                () ->
                    new SafeWriter(Journal.NONE)
                        .write(
                            link,
                            ContC.TYPE,
                            new Location(50, offset),
                            List.of(new Change(ContC.GAIN, 2, 3))))
            .hasMessageContaining("this DB holds CONT_C at offset 46");
      }
      assertThat(plant.proxy.writes()).isEmpty();
    }
  }

  @Test
  void aBadAddressSpoilsOnlyItself() throws IOException {
    try (ServedPlant plant = new ServedPlant(CONT_C);
        S7Link link = plant.connect()) {
      List<Reading> readings =
          link.read(
              List.of(
                  Span.inDb(41, 120, 4),
                  Span.inDb(41, 124, 4),
                  Span.inDb(7, 0, 2),
                  new Span(Area.MEMORY, 0, 10, 2)));
      assertThat(
              readings.stream()
                  .map(reading -> reading instanceof Reading.Bad bad ? bad.fault().name() : "good"))
          .containsExactly("good", "OUT_OF_RANGE", "NO_SUCH_DB", "good");
    }
  }

  @Test
  void errorsNameTheirCause() throws IOException {
    Endpoint gone;
    try (ServedPlant plant = new ServedPlant(CONT_C, options(480, 1, "", false, true));
        S7Link link = plant.connect()) {
      gone = plant.server.endpoint();
      assertFault(Fault.PUT_GET_OFF, () -> link.read(ContC.TYPE, DB41));
      assertFault(Fault.NO_FREE_CONNECTION, () -> S7Link.connect(gone, ""));
      assertFault(
          Fault.WRONG_RACK_OR_SLOT,
          () ->
              S7Link.connect(
                  new Endpoint("127.0.0.1", gone.port(), 0, 3, Endpoint.Resource.OP), ""));
    }
    ServedPlant.eventually(
        () ->
            catchThrowableOfType(PlcException.class, () -> S7Link.connect(gone, "")).fault()
                == Fault.UNREACHABLE);
  }

  @Test
  void aPasswordOpensWriting() throws IOException {
    try (ServedPlant plant = new ServedPlant(CONT_C, options(480, 8, "secret", true, true));
        S7Link without = plant.connect();
        S7Link with = S7Link.connect(plant.server.endpoint(), "secret")) {
      without.setWritable(true);
      with.setWritable(true);
      assertFault(Fault.PROTECTED, () -> without.write(DB41.address(ContC.GAIN), 3));
      assertFault(Fault.PROTECTED, () -> S7Link.connect(plant.server.endpoint(), "wrong"));
      with.write(DB41.address(ContC.GAIN), 4);
      assertThat(plant.cpu.get("controller.GAIN")).isEqualTo(4);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {240, 480, 960})
  void packsWholeLoopsByPduSize(int pdu) throws IOException {
    Map<Location, Instance> loops = new HashMap<>();
    IntStream.rangeClosed(1, 42)
        .forEach(
            db ->
                loops
                    .computeIfAbsent(new Location(db, 0), at -> ContC.TYPE.create())
                    .set(ContC.GAIN, db));
    try (ServedPlant plant =
            new ServedPlant(ServedPlant.holding(loops), options(pdu, 8, "", true, true));
        S7Link link = plant.connect()) {
      List<Reading> readings =
          link.read(IntStream.rangeClosed(1, 42).mapToObj(db -> Span.inDb(db, 0, 126)).toList());
      assertThat(
              readings.stream()
                  .map(reading -> (int) Instance.of(ContC.TYPE, reading.orThrow()).get(ContC.GAIN)))
          .containsExactlyElementsOf(IntStream.rangeClosed(1, 42).boxed().toList());
      assertThat(plant.proxy.count(Telegram.READ)).isEqualTo(42 / ((pdu - 14) / 130));
    }
  }

  @Property(seed = "6")
  void anyPlanGivesEachSpanItsOwnBytesAndFitsThePdu(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] memory = new byte[3000];
    random.nextBytes(memory);
    int pdu = 240 << random.nextInt(3);
    List<Span> spans =
        Stream.generate(
                () ->
                    Span.inDb(
                        1 + random.nextInt(3),
                        random.nextInt(2000),
                        1 + random.nextInt(random.nextInt(9) == 0 ? 900 : 8)))
            .limit(1 + random.nextInt(80))
            .toList();
    List<Reading> readings =
        new ReadPlan(spans, pdu, true)
            .read(
                items -> {
                  assertThat(Items.read(items).encode().length).isLessThanOrEqualTo(pdu);
                  assertThat(
                          14
                              + items.stream()
                                  .mapToInt(item -> 4 + item.length() + item.length() % 2)
                                  .sum())
                      .isLessThanOrEqualTo(pdu);
                  return items.stream()
                      .<Reading>map(
                          item ->
                              new Reading.Good(
                                  Arrays.copyOfRange(
                                      memory, item.db() + item.offset(), item.db() + item.end())))
                      .toList();
                });
    for (int i = 0; i < spans.size(); i++) {
      Span span = spans.get(i);
      assertThat(readings.get(i).orThrow())
          .isEqualTo(Arrays.copyOfRange(memory, span.db() + span.offset(), span.db() + span.end()));
    }
  }

  @Test
  void noticesADbThatWasReloaded() throws IOException {
    try (ServedPlant plant =
            new ServedPlant(ServedPlant.holding(Map.of(DB41, ContC.TYPE.create())));
        ServedPlant changed =
            new ServedPlant(
                ServedPlant.holding(Map.of(new Location(41, 10), ContC.TYPE.create())));
        DrivenClock clock = new DrivenClock();
        S7Link link = plant.connect(clock)) {
      List<Reload> heard = new CopyOnWriteArrayList<>();
      link.onReload(heard::add);
      link.read(ContC.TYPE, DB41);
      assertThat(link.dbLength(41)).hasValue(126);
      plant.proxy.switchTo(changed.server.endpoint());
      clock.advanceUntil(
          () ->
              link.read(List.of(DB41.span(ContC.TYPE))).get(0) instanceof Reading.Good
                  && !heard.isEmpty());
      assertThat(heard).containsExactly(new Reload(41, 126, 136));
    }
  }

  @Test
  void aReloadLocksNewWritesAndLetsARunningTestPutItsLoopBack() throws IOException {
    try (ServedPlant plant =
            new ServedPlant(ServedPlant.holding(Map.of(DB41, ContC.TYPE.create())));
        ServedPlant changed =
            new ServedPlant(
                ServedPlant.holding(Map.of(new Location(41, 10), ContC.TYPE.create())));
        DrivenClock clock = new DrivenClock();
        S7Link link = plant.connect(clock)) {
      assertThat(link.dbLength(41)).hasValue(126);
      plant.proxy.switchTo(changed.server.endpoint());
      assertThat(link.mode()).isEqualTo(CpuMode.UNKNOWN);
      clock.advanceUntil(() -> link.mode() == CpuMode.RUN);
      link.setWritable(true);
      assertThat(link.dbLength(41)).hasValue(136);
      assertThat(link.isWritable()).isFalse();
      assertThat(link.at(Priority.TEST).isWritable()).isTrue();
      link.setWritable(false);
      assertThat(link.at(Priority.TEST).isWritable()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void discoversByInterfaceOrElseByStampAndOnlyReads(boolean uploads) throws IOException {
    Scenario scenario =
        ServedPlant.holding(
            Map.of(
                new Location(7, 0),
                ContS.TYPE.create(),
                new Location(50, 46),
                ContC.TYPE.create(),
                new Location(50, 200),
                PulseGen.TYPE.create()));
    try (ServedPlant plant = new ServedPlant(scenario, options(240, 8, "", true, uploads));
        S7Link link = plant.connect()) {
      Inventory inventory = Discovery.all(link, Progress.NONE);
      assertThat(
              inventory.controllers().stream()
                  .map(found -> found.type() + " " + found.location() + " " + found.certainty()))
          .containsExactlyElementsOf(
              uploads
                  ? List.of(
                      "CONT_S DB7 CERTAIN", "CONT_C DB50+46 CERTAIN", "PULSEGEN DB50+200 CERTAIN")
                  : List.of("CONT_S DB7 STAMP"));
      assertThat(inventory.notes()).hasSize(uploads ? 0 : 1);
      assertThat(Discovery.one(link, new Narrowing(50, 46, null, null, null)).type())
          .isEqualTo(ContC.TYPE);
      assertThatThrownBy(
              () ->
                  Discovery.all(
                      link,
                      (fraction, step) -> {
                        throw new CancellationException();
                      }))
          .isInstanceOf(CancellationException.class);
      assertThat(plant.proxy.writes()).isEmpty();
    }
  }
}
