package loopdesk.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import loopdesk.core.base.InputException;
import loopdesk.core.block.ContC;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Addresses;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Span;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Connecting to, and reading from, CPUs with the quirks that real ones are known for. */
class FirstContactTest {
  private static final Location DB41 = new Location(41, 0);

  private final ServedPlant plant =
      new ServedPlant(ServedPlant.holding(Map.of(DB41, ContC.TYPE.create())));
  private final Quirks quirks = new Quirks(plant.proxy);
  private final DrivenClock clock = new DrivenClock();
  private final List<S7Link> links = new ArrayList<>();

  FirstContactTest() throws IOException {}

  @AfterEach
  void close() {
    links.forEach(S7Link::close);
    clock.close();
    plant.close();
  }

  private S7Link connect() {
    S7Link link = clock.finish(() -> plant.connect(clock, Duration.ofSeconds(1)));
    links.add(link);
    return link;
  }

  private static double gain(S7Link link) {
    return link.read(ContC.TYPE, DB41).get(ContC.GAIN);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aCallerWhoIsTurnedAwayCallsAgainAsMoka7DidAndNegotiatesOnce(int times) {
    quirks.turnAway(times);
    assertThat(gain(connect())).isEqualTo(2);
    assertThat(plant.proxy.calls())
        .hasSize(times + 1)
        .containsOnly("0300001611e00000000100c0010ac1020100c2020202");
    assertThat(plant.proxy.count(Telegram.SETUP)).isOne();
  }

  /** A later try would hide it if the steps that we take from Moka7 no longer worked. */
  @Test
  void moka7OpensTheConnectionAndNegotiatesNothing() throws IOException {
    MokaSocket.open(plant.proxy.endpoint(), S7Link.PATIENCE).close();
    assertThat(plant.proxy.calls()).hasSize(1);
    assertThat(plant.proxy.count(Telegram.SETUP)).isZero();
  }

  @Test
  void threeRefusalsEndIt() {
    quirks.turnAway(3);
    assertThatThrownBy(this::connect).hasMessageContainingAll("slot 2", "no connection free");
    assertThat(plant.proxy.calls()).hasSize(3);
  }

  @Test
  void aConfirmThatIsTooSlowForMoka7IsAskedForAgain() {
    plant.proxy.spoilConfirm((confirm, client) -> {});
    assertThat(gain(connect())).isEqualTo(2);
  }

  @Test
  void aConfirmNeedNotStateItsFrameSize() {
    byte[] terse = HexFormat.of().parseHex("030000130ed00001000300c1020100c2020202");
    for (int i = 0; i < 3; i++) {
      plant.proxy.spoilConfirm((confirm, client) -> client.getOutputStream().write(terse));
    }
    assertThat(gain(connect())).isEqualTo(2);
  }

  @Test
  void aRefusedNegotiationIsRepeatedOnAFreshConnection() {
    plant.proxy.refuseNext(Telegram.SETUP, 0x8304);
    assertThat(gain(connect())).isEqualTo(2);
    assertThat(plant.proxy.calls()).hasSize(2);
  }

  @Test
  void whatTheCpuSendsUnaskedIsPassedOver() {
    S7Link link = connect();
    byte[] push = HexFormat.of().parseHex("0001120411000200");
    plant.proxy.spoilNext(
        Telegram.READ,
        (answer, client) -> {
          new IsoStream(client).send(new Telegram(Telegram.USER_DATA, 0, 0, push, new byte[0]));
          client.getOutputStream().write(answer);
        });
    assertThat(gain(link)).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"6GK7 443-1EX30-0XE0, usually slot 3", "6GK7 343-1EX30-0XE0, that is slot 2"})
  void aCpInItsOwnSlotPointsToTheCpus(String order, String advice) {
    quirks.poseAs(order);
    assertThatThrownBy(this::connect).hasMessageContainingAll("not the CPU", order, advice);
  }

  @ParameterizedTest
  @CsvSource({
    "6ES7 315-2EH14-0AB0, too short, needs no permission",
    "6ES7 151-8AB01-0AB0, too short, needs no permission",
    "6ES7 416-3ES07-0AB0, too short, needs no permission",
    "6ES7 214-1AG40-0XB0, S7-1200 the DB may be optimised, PUT/GET",
    "6AG1 516-3AN02-7AB0, S7-1500 the DB may be optimised, PUT/GET",
    "315-4PN23, too short, PUT/GET"
  })
  void eachFamilyHasItsOwnLikelyCause(String order, String outOfRange, String notOffered) {
    quirks.poseAs(order).refuseReads(41, 0, Items.OUT_OF_RANGE);
    S7Link link = connect();
    assertThatThrownBy(() -> gain(link)).hasMessageContaining(outOfRange);
    plant.proxy.refuseNext(Telegram.READ, Telegram.ERROR_NOT_OFFERED);
    assertThatThrownBy(() -> gain(link)).hasMessageContaining(notOffered);
  }

  @ParameterizedTest
  @ValueSource(strings = {"PIW256", "pew 256", "%IW256:P", "PIW256:INT"})
  void aPeripheralInputIsReadFromItsOwnAreaAloneAndNeverWritten(String text) throws IOException {
    Address input = Addresses.parse(text);
    assertThat(Addresses.looksLikeOne(text)).isTrue();
    assertThat(Addresses.format(input)).isEqualTo("PIW256:INT");
    S7Link link = connect();
    assertThat(link.read(List.of(input.span(), Addresses.parse("PED264").span())))
        .allMatch(Reading.Good.class::isInstance);
    assertThat(
            plant.proxy.count(
                request ->
                    HexFormat.of()
                        .formatHex(request.parameters())
                        .matches("0402120a10020004000080000840120a10020002000080000800")))
        .isOne();

    link.setWritable(true);
    assertThatThrownBy(() -> link.write(input, 1)).hasMessageContaining("never written");
    assertThat(plant.proxy.writes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"PQW256", "PAW256", "PI256.1", "MW10:P", "DB1.DBW0:P"})
  void onlyInputsAreReadFromAModule(String text) {
    assertThatThrownBy(() -> Addresses.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Only inputs");
  }

  /** One answer is all that can be promised, so the 126 bytes must not be split over two. */
  @Test
  void aLoopComesInOneAnswer() throws IOException {
    List<Span> loops = List.of(Span.inDb(1, 0, 126), Span.inDb(1, 126, 126), Span.inDb(2, 0, 126));
    List<Span> asked = new ArrayList<>();
    new ReadPlan(loops, 240, true)
        .read(
            items -> {
              asked.addAll(items);
              return items.stream()
                  .<Reading>map(item -> new Reading.Good(new byte[item.length()]))
                  .toList();
            });
    assertThat(asked).containsExactlyInAnyOrderElementsOf(loops);
  }
}
