package loopdesk.installer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Running programs and handling folders. */
final class Tools {
  static final boolean WINDOWS = System.getProperty("os.name").startsWith("Windows");

  private Tools() {}

  /** A program of the JDK that this runs on. */
  static Path jdk(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name);
  }

  /** Runs a program; an argument that is a list is spread out. */
  static void run(Object... command) throws IOException, InterruptedException {
    List<String> words =
        Stream.of(command)
            .flatMap(word -> word instanceof List<?> list ? list.stream() : Stream.of(word))
            .map(String::valueOf)
            .toList();
    int status = new ProcessBuilder(words).inheritIO().start().waitFor();
    if (status != 0) {
      throw new IOException(
          words.get(0) + " ended with status " + status + "; its reason is above.");
    }
  }

  /** Copies a file, or a folder with all in it. */
  static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to.toAbsolutePath().getParent());
    for (Path source : walk(from)) {
      Files.copy(
          source,
          to.resolve(from.relativize(source)),
          StandardCopyOption.COPY_ATTRIBUTES,
          LinkOption.NOFOLLOW_LINKS);
    }
  }

  static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      for (Path path : walk(folder).stream().sorted(Comparator.reverseOrder()).toList()) {
        // Windows does not delete what is read-only, as jpackage leaves its launchers.
        path.toFile().setWritable(true);
        Files.delete(path);
      }
    }
  }

  static List<Path> walk(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.toList();
    }
  }
}
