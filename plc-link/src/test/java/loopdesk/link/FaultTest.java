package loopdesk.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Change;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.SafeWriter;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.Gap;
import loopdesk.core.trend.Recorder;
import loopdesk.core.trend.Rollover;
import loopdesk.core.trend.Tap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever the wire does, no wrong value counts as good and no write is sent twice. */
class FaultTest {
  private static final Address GAIN = new Location(41, 0).address(ContC.GAIN);
  private static final Address SETPOINT = new Location(41, 0).address(ContC.SP_INT);
  private static final int ANSWER_BYTES = 29;

  private final ServedPlant plant = new ServedPlant(Scenarios.load("cont_c"));
  private final DrivenClock clock = new DrivenClock();
  private final S7Link link = plant.connect(clock, Duration.ofSeconds(1));

  FaultTest() throws IOException {}

  @AfterEach
  void close() {
    link.close();
    clock.close();
    plant.close();
  }

  /** NaN for a bad reading. */
  private double read(Address address) {
    return link.read(List.of(address.span())).get(0) instanceof Reading.Good good
        ? address.type().read(good.bytes(), 0, 0)
        : Double.NaN;
  }

  private void assertRecovers() {
    clock.advanceUntil(() -> !Double.isNaN(read(SETPOINT)));
    assertThat(read(SETPOINT)).isEqualTo(50);
  }

  @Test
  void aCutAtAnyByteGivesNoValue() {
    for (int length = 0; length < ANSWER_BYTES; length++) {
      int sent = length;
      plant.proxy.spoilNext(
          Telegram.READ,
          (answer, client) -> {
            client.getOutputStream().write(answer, 0, sent);
            client.close();
          });
      assertThat(read(GAIN)).as("cut after %d bytes", sent).isNaN();
      assertRecovers();
    }
  }

  @Test
  void aLateAnswerIsNotTakenForTheNext() {
    plant.proxy.spoilNext(
        Telegram.READ,
        (answer, client) -> {
          Thread.sleep(1200);
          client.getOutputStream().write(answer);
        });
    assertThat(read(GAIN)).isNaN();
    assertRecovers();
  }

  @Test
  void aRepeatedAnswerIsNotTakenForTheNext() {
    plant.proxy.spoilNext(
        Telegram.READ,
        (answer, client) -> {
          client.getOutputStream().write(answer);
          client.getOutputStream().write(answer);
        });
    assertThat(read(GAIN)).isEqualTo(1.5);
    assertThat(read(SETPOINT)).isNotEqualTo(1.5);
    assertRecovers();
  }

  @Test
  void aSilentPeerIsNamed() {
    plant.proxy.spoilNext(Telegram.READ, (answer, client) -> {});
    assertThatThrownBy(() -> link.read(List.of(GAIN.span())).get(0).orThrow())
        .hasMessageContaining("stopped answering");
    assertRecovers();
  }

  @Test
  void fragmentsAreJoined() {
    plant.proxy.spoilNext(
        Telegram.READ,
        (answer, client) -> {
          for (byte each : answer) {
            client.getOutputStream().write(each);
            Thread.sleep(2);
          }
        });
    assertThat(read(GAIN)).isEqualTo(1.5);
  }

  /** S7 has no checksum, so the value's own four bytes are TCP's to guard. */
  @Test
  void aGarbledOrShortenedFrameGivesTheRightValueOrNone() {
    for (int position = 0; position < ANSWER_BYTES - 4; position++) {
      int at = position;
      plant.proxy.spoilNext(
          Telegram.READ,
          (answer, client) -> {
            answer[at] ^= 0x09;
            client.getOutputStream().write(answer);
          });
      assertThat(read(GAIN)).as("byte %d", at).isIn(1.5, Double.NaN);
      assertRecovers();
    }
    plant.proxy.spoilNext(
        Telegram.READ,
        (answer, client) -> {
          answer[3] = (byte) (answer.length - 2);
          client.getOutputStream().write(answer, 0, answer.length - 2);
        });
    assertThat(read(GAIN)).isNaN();
  }

  @Test
  void aWriteWhoseAnswerIsLostIsUnknownAndNeverRepeated(@TempDir Path folder) throws IOException {
    link.setWritable(true);
    plant.proxy.spoilNext(Telegram.WRITE, (answer, client) -> client.close());
    List<WriteResult> results =
        new SafeWriter(Journal.in(folder))
            .write(
                link,
                ContC.TYPE,
                new Location(41, 0),
                List.of(new Change(ContC.GAIN, 1.5, 3), new Change(ContC.TI, 20_000, 30_000)));
    assertThat(results.get(0).outcome()).isEqualTo(WriteResult.Outcome.UNKNOWN);
    assertRecovers();
    assertThat(plant.proxy.writes()).hasSize(1);
    assertThat(link.isWritable()).isFalse();
    assertThat(Journal.in(folder).entries().get(0).outcome())
        .isEqualTo(WriteResult.Outcome.UNKNOWN);
  }

  @Test
  void aRecordingKeepsTheOutageAsAGapWithItsReason(@TempDir Path folder) {
    Path file = folder.resolve("cut.trend");
    try (Recorder recorder = new Recorder(file, Rollover.NEVER, Clock.systemUTC())) {
      recorder.start(
          List.of(new Tap(link, List.of(Tap.Input.of("GAIN", GAIN)), List.of())),
          Duration.ofMillis(10),
          null);
      clock.advanceUntil(() -> recorder.status().sweeps() > 2);
      plant.proxy.setCut(true);
      clock.advanceUntil(() -> !recorder.status().problem().isEmpty());
      plant.proxy.setCut(false);
      clock.advanceUntil(() -> recorder.status().problem().isEmpty());
    }
    try (Archive archive = Archive.open(file)) {
      Gap gap = archive.gaps(0, 0, Long.MAX_VALUE - 1).get(0);
      assertThat(gap.reason()).contains("broke");
      assertThat(archive.valueAt(0, gap.from())).isNaN();
      assertThat(archive.valueAt(0, archive.extent().to())).isEqualTo(1.5);
    }
  }

  @Test
  void theServerOutlivesBadClients() throws IOException {
    Random random = new Random(6);
    List<Socket> idle = new ArrayList<>();
    for (int i = 0; i < 80; i++) {
      Socket socket = new Socket(FaultProxy.LOOPBACK, plant.server.endpoint().port());
      idle.add(socket);
      byte[] junk = new byte[i % 2 * random.nextInt(200)];
      random.nextBytes(junk);
      socket.getOutputStream().write(junk);
    }
    try (S7Link fresh = S7Link.connect(plant.server.endpoint(), "")) {
      assertThat(fresh.dbLength(41)).hasValue(126);
    }
    idle.forEach(MokaSocket::close);
    assertThat(read(GAIN)).isEqualTo(1.5);
  }
}
