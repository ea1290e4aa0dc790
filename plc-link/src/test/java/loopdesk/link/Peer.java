package loopdesk.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Stream;

/** A script of {@code src/test/node}, running on Node.js with Snap7 and nodes7. */
public final class Peer implements AutoCloseable {
  private final Process process;
  private final BufferedReader out;

  public Peer(String script, Object... arguments) throws IOException {
    Path folder =
        Path.of(Files.isDirectory(Path.of("plc-link")) ? "" : "../", "plc-link/src/test/node");
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(Stream.of("node", folder.resolve(script)), Stream.of(arguments))
                    .map(String::valueOf)
                    .toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder
        .environment()
        .put(
            "NODE_PATH",
            Path.of(
                    System.getProperty(
                        "loopdesk.peers", folder.resolve("../../../../target/peers").toString()),
                    "node_modules")
                .toAbsolutePath()
                .toString());
    process = builder.start();
    out = process.inputReader(StandardCharsets.UTF_8);
  }

  /** A Snap7 server whose DB50 has these bytes at offset 46, among 216. */
  public static Peer snap7Server(byte[] instance, int port) throws IOException {
    Peer server =
        new Peer(
            "snap7-server.js",
            port,
            HexFormat.of().formatHex(new byte[46])
                + HexFormat.of().formatHex(Arrays.copyOf(instance, 170)));
    assertThat(server.line()).isEqualTo("listening");
    return server;
  }

  public static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, FaultProxy.LOOPBACK)) {
      return socket.getLocalPort();
    }
  }

  String line() throws IOException {
    return out.readLine();
  }

  /** The present bytes of the server's DB. */
  public byte[] db() throws IOException {
    process.getOutputStream().write('\n');
    process.getOutputStream().flush();
    return HexFormat.of().parseHex(line());
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
