package loopdesk.installer;

import static org.assertj.core.api.SoftAssertions.assertSoftly;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the present build against the one that {@code scripts/build-release} makes. */
@Tag("release")
class ReleasedApiTest {
  private static final Path ROOT = Path.of("..");

  @Test
  void whatWasReleasedStaysAndNothingIsPromisedByAccident(@TempDir Path folder) throws IOException {
    ApiGuard guard =
        new ApiGuard(
            jars(ROOT.resolve("target/release"), folder.resolve("released")),
            jars(ROOT, folder.resolve("present")),
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !Path.of(entry).startsWith(ROOT.toAbsolutePath().normalize()))
                .toList());
    List<String> meant =
        Files.readAllLines(ROOT.resolve(".ci/new-api")).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .toList();
    assertSoftly(
        softly -> {
          softly
              .assertThat(guard.compared)
              .as("Public classes of the release; run scripts/build-release first")
              .isPositive();
          softly
              .assertThat(guard.broken)
              .as("Released, and lost or changed: keep it, if need be as a deprecated front")
              .isEmpty();
          softly.assertThat(guard.withdrawn).as("Released, so it cannot be @Internal").isEmpty();
          softly
              .assertThat(guard.promised)
              .as("New and public: mark it @Internal, or promise it in .ci/new-api")
              .containsExactlyInAnyOrderElementsOf(meant);
        });
  }

  /** One jar for each module that has been compiled. */
  private static List<Path> jars(Path checkout, Path into) throws IOException {
    Files.createDirectories(into);
    List<Path> jars = new ArrayList<>();
    try (Stream<Path> modules = Files.isDirectory(checkout) ? Files.list(checkout) : Stream.of()) {
      for (Path module : modules.filter(each -> Files.isDirectory(classes(each))).toList()) {
        Path jar = into.resolve(module.getFileName() + ".jar");
        ToolProvider.findFirst("jar")
            .orElseThrow()
            .run(System.out, System.err, "-c0f", "" + jar, "-C", "" + classes(module), ".");
        jars.add(jar);
      }
    }
    return jars;
  }

  private static Path classes(Path module) {
    return module.resolve("target/classes");
  }
}
