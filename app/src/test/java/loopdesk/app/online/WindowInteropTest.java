package loopdesk.app.online;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import loopdesk.core.Shared;
import loopdesk.link.Peer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The window against an independent server. */
@Tag("interop")
class WindowInteropTest extends OnlineWindowTest {
  @Test
  void theMainJobOnSnap7ChangesNoOtherBit() throws IOException {
    int port = Peer.freePort();
    Path image = Shared.file("samples/step7/plant_cont_c.bin");
    try (Peer server = Peer.snap7Server(Files.readAllBytes(image), port)) {
      byte[] expected = server.db();
      doTheMainJob(image, port);
      ByteBuffer.wrap(expected).putFloat(46 + 20, 0.08f).put(46, (byte) (expected[46] ^ 2));
      assertThat(server.db()).isEqualTo(expected);
    }
  }
}
