package loopdesk.app.shell;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** An Xvfb screen of 1366 × 768 with a window manager, whose pixels can be watched from outside. */
final class VirtualScreen implements AutoCloseable {
  private static final int WIDTH = 1366;
  private static final int HEIGHT = 768;

  private final Path folder;
  private final Process server;
  private final Process manager;
  private final String display;
  private final ByteBuffer pixels;

  VirtualScreen(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    server =
        new ProcessBuilder(
                "Xvfb",
                "-displayfd",
                "1",
                "-nolisten",
                "tcp",
                "-screen",
                "0",
                WIDTH + "x" + HEIGHT + "x24",
                "-fbdir",
                folder.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    display = ":" + server.inputReader().readLine();
    manager = start(List.of("openbox"));
    try (FileChannel file = FileChannel.open(folder.resolve("Xvfb_screen0"))) {
      long size = 4L * WIDTH * HEIGHT;
      pixels = file.map(FileChannel.MapMode.READ_ONLY, file.size() - size, size);
    }
  }

  /** Starts a program on this screen, with a Loopdesk home of its own. */
  Process start(List<String> command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("DISPLAY", display);
    builder.environment().put("LOOPDESK_HOME", folder.resolve("home").toString());
    return builder
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve("output").toFile()))
        .start();
  }

  /** A window that is not drawn yet has one colour, and one with text has many. */
  boolean showsText() {
    return IntStream.iterate(WIDTH * 60, at -> at < WIDTH * (HEIGHT - 60), at -> at + 211)
            .map(at -> pixels.getInt(4 * at))
            .distinct()
            .count()
        > 30;
  }

  /** Changes with the picture in the lower right quarter, where both builds have their curves. */
  int curves() {
    int hash = 0;
    for (int y = HEIGHT * 6 / 10; y < HEIGHT * 9 / 10; y++) {
      for (int x = WIDTH * 55 / 100; x < WIDTH * 75 / 100; x += 8) {
        hash = 31 * hash + pixels.getInt(4 * (y * WIDTH + x));
      }
    }
    return hash;
  }

  void minimise() throws IOException, InterruptedException {
    if (start(List.of("xdotool", "getactivewindow", "windowminimize", "--sync")).waitFor() != 0) {
      throw new IOException("The window could not be minimised. See " + folder.resolve("output"));
    }
  }

  @Override
  public void close() {
    manager.destroy();
    server.destroy();
    server.onExit().join();
  }
}
