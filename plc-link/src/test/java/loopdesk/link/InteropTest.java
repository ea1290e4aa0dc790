package loopdesk.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import loopdesk.core.base.Json;
import loopdesk.core.base.Progress;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Edits;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.SafeWriter;
import loopdesk.core.plc.Span;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.simulation.Scenarios;
import loopdesk.core.source.Narrowing;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Our client and server against independent ones. */
@Tag("interop")
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class InteropTest {
  @Test
  void weReadAndWriteASnap7ServerAndTouchNoOtherBit() throws IOException {
    int port = Peer.freePort();
    Location location = new Location(50, 46);
    try (Peer server = Peer.snap7Server(ContC.TYPE.create().toBytes(), port);
        S7Link link =
            S7Link.connect(new Endpoint("127.0.0.1", port, 0, 2, Endpoint.Resource.OP), "")) {
      byte[] expected = server.db();
      Loop loop = Discovery.one(link, new Narrowing(50, 46, null, null, null));
      assertThat(loop.instance().toBytes()).isEqualTo(ContC.TYPE.create().toBytes());
      assertThat(link.mode()).isEqualTo(CpuMode.RUN);
      assertThat(link.identity().orderCode()).startsWith("6ES7");
      assertThat(link.dbLength(50)).hasValue(216);
      assertThat(Discovery.all(link, Progress.NONE).dbs()).isEqualTo(1);
      assertThatThrownBy(() -> link.read(ContC.TYPE, new Location(51, 0)))
          .hasMessageContaining("DB51 does not exist");
      assertThatThrownBy(() -> link.read(ContC.TYPE, new Location(50, 100)))
          .hasMessageContaining("too short");

      link.setWritable(true);
      assertThat(
              new SafeWriter(Journal.NONE)
                  .write(
                      link,
                      ContC.TYPE,
                      location,
                      Edits.check(loop.instance(), Map.of(ContC.GAIN, 0.75, ContC.MAN_ON, 0.0))))
          .allMatch(WriteResult::confirmed);
      ByteBuffer.wrap(expected).putFloat(46 + 20, 0.75f).put(46, (byte) (expected[46] & ~2));
      assertThat(server.db()).isEqualTo(expected);
    }
  }

  @Test
  void aMissingDbOnSnap7SpoilsOnlyItself() throws IOException {
    int port = Peer.freePort();
    try (Peer server = Peer.snap7Server(ContC.TYPE.create().toBytes(), port);
        S7Link link =
            S7Link.connect(new Endpoint("127.0.0.1", port, 0, 2, Endpoint.Resource.OP), "")) {
      link.setWritable(true);
      assertThatThrownBy(() -> Discovery.one(link, new Narrowing(51, null, null, null, null)))
          .hasMessageContaining("DB51 does not exist");
      assertThat(link.dbLength(51)).isEmpty();
      for (int poll = 0; poll < 10; poll++) {
        assertThat(link.read(List.of(Span.inDb(51, 0, 4), Span.inDb(50, 0, 216))).get(1).orThrow())
            .isEqualTo(server.db());
        link.await(Duration.ofMillis(50));
      }
      assertThat(link.isWritable()).as("the connection was never lost").isTrue();
    }
  }

  @Test
  void snap7UsesOurServer() throws IOException {
    try (ServedPlant plant = new ServedPlant(Scenarios.load("cont_c"));
        Peer client = new Peer("snap7-client.js", plant.server.endpoint().port())) {
      assertThat(Json.parse(client.line(), "Snap7"))
          .isEqualTo(
              Json.parse(
                  """
          {"gain": 1.5, "wroteGain": true, "wroteBit": true, "missing": false, "running": true, "module": "Loopdesk simulator",
           "count": 2, "dbs": [41, 100], "length": 126, "uploaded": 126, "stopped": false}""",
                  "expected"));
      assertWritten(plant);
    }
  }

  @Test
  void nodes7UsesOurServer() throws IOException {
    try (ServedPlant plant = new ServedPlant(Scenarios.load("cont_c"));
        Peer client = new Peer("nodes7-client.js", plant.server.endpoint().port(), "use")) {
      assertThat(client.line())
          .isEqualTo("{\"bad\":false,\"gain\":1.5,\"manual\":false,\"ti\":20000,\"failed\":false}");
      assertWritten(plant);
    }
  }

  private static void assertWritten(ServedPlant plant) {
    assertThat(
            Stream.of("GAIN", "MAN_ON", "P_SEL", "COM_RST")
                .map(name -> plant.cpu.get("controller." + name)))
        .containsExactly(2.25, 1.0, 1.0, 0.0);
  }
}
