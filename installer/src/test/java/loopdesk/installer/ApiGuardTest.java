package loopdesk.installer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import loopdesk.core.base.Internal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The guard itself, on a class that is released and then changed. */
class ApiGuardTest {
  private static final String CORE =
      Path.of(
              URI.create(
                  Internal.class.getProtectionDomain().getCodeSource().getLocation().toString()))
          .toString();

  @TempDir Path folder;

  private ApiGuard compare(String released, String present) throws IOException {
    return new ApiGuard(
        List.of(jar("released", released)), List.of(jar("present", present)), List.of(CORE));
  }

  private Path jar(String name, String members) throws IOException {
    Path source = Files.createDirectory(folder.resolve(name)).resolve("A.java");
    Files.writeString(
        source, "import loopdesk.core.base.Internal; public class A {" + members + "}");
    Path jar = folder.resolve(name + ".jar");
    run("javac", "-proc:none", "--release", "17", "-cp", CORE, source.toString());
    run("jar", "-cf", jar.toString(), "-C", source.getParent().toString(), ".");
    return jar;
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  @Test
  void whatIsLostOrNarrowedBreaksTheRelease() throws IOException {
    ApiGuard guard =
        compare(
            """
            public int field; public A(int a) {} public void gone() {} public void hidden() {}
            public int typed() { return 0; } public static class Gone {} public interface I {}
            """,
            """
            void hidden() {} public long typed() { return 0; }
            public interface I { @Internal void added(); }
            """);
    assertThat(guard.broken)
        .map(line -> line.split(":")[0])
        .contains(
            "A.field", "A(int)", "A.gone()", "A.hidden()", "A.typed()", "A$Gone", "A$I.added()");
  }

  @Test
  void whatIsInternalOrHiddenMayComeAndGo() throws IOException {
    ApiGuard guard =
        compare(
            """
            @Internal public void old() {} void own() {} public interface I {}
            @Internal public static class Old { public static class Inner {} }
            static class Own { public static class Inner {} }
            """,
            """
            @Internal public void fresh() {} @Internal public record Fresh(int a) {}
            public interface I { @Internal default void added() {} }
            @Override public String toString() { return ""; }
            """);
    assertThat(List.of(guard.broken, guard.withdrawn, guard.promised)).allMatch(List::isEmpty);
    assertThat(guard.compared).isEqualTo(2);
  }

  @Test
  void whatIsReleasedCannotBecomeInternal() throws IOException {
    assertThat(
            compare(
                    "public void kept() {} public static class Kept {}",
                    "@Internal public void kept() {} @Internal public static class Kept {}")
                .withdrawn)
        .containsExactlyInAnyOrder("A.kept()", "A$Kept");
  }

  @Test
  void whatBecomesPublicUnmarkedIsAPromise() throws IOException {
    assertThat(
            compare(
                    "void opened() {}",
                    "public void opened() {} public void fresh() {} public static class Fresh {}")
                .promised)
        .containsExactlyInAnyOrder("A.opened()", "A.fresh()", "A$Fresh");
  }
}
