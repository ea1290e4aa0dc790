package loopdesk.installer;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;

/** Builds the app image, with its own Java runtime, and then this system's installers. */
public final class Packager {
  static final Path SOURCES = Path.of("installer");
  static final Path WORK = SOURCES.resolve("target/work");
  static final Path DIST = SOURCES.resolve("target/dist");

  private static final Path BUILT = Path.of("app/target");
  private static final Path NOTICES = Path.of("THIRD-PARTY-NOTICES.md");
  private static final String MODULES =
      "java.base,java.desktop,java.logging,java.management,java.naming,java.scripting,java.sql,java.xml,jdk.charsets,jdk.localedata,jdk.unsupported";

  private Packager() {}

  public static void main(String[] args) throws InterruptedException {
    try {
      Tools.delete(WORK);
      Tools.delete(DIST);
      String version;
      try (JarFile jar = new JarFile(BUILT.resolve("loopdesk.jar").toFile())) {
        version = jar.getManifest().getMainAttributes().getValue("Implementation-Version");
      }
      Path image = appImage(version);
      if (Tools.WINDOWS) {
        WindowsPackages.build(image, version);
      } else if (Files.exists(Path.of("/usr/bin/dpkg-deb"))) {
        DebianPackage.build(image, version);
      }
      System.out.println("Built in " + DIST + ": " + String.join(", ", DIST.toFile().list()));
    } catch (IOException e) {
      System.err.println("Packaging failed: " + e.getMessage());
      System.exit(1);
    }
  }

  private static Path appImage(String version) throws IOException, InterruptedException {
    Path input = WORK.resolve("input");
    Tools.copy(BUILT.resolve("loopdesk.jar"), input.resolve("loopdesk.jar"));
    Tools.copy(BUILT.resolve("lib"), input.resolve("lib"));
    Tools.copy(NOTICES, input.resolve(NOTICES));
    Tools.copy(SOURCES.resolve("licenses"), input.resolve("licenses"));
    requireNotices(input.resolve("lib"));
    Path runtime = WORK.resolve("runtime");
    Tools.run(
        Tools.jdk("jlink"),
        "--add-modules",
        MODULES,
        "--strip-java-debug-attributes",
        "--no-header-files",
        "--no-man-pages",
        "--output",
        runtime);
    Path java = runtime.resolve("bin/java");
    Tools.run(java, "-Xshare:dump", "-Xlog:disable");
    listStartClasses(java, input);
    String name = Tools.WINDOWS ? "Loopdesk" : "loopdesk";
    Tools.run(
        Tools.jdk("jpackage"),
        "--type",
        "app-image",
        "--name",
        name,
        "--app-version",
        version,
        "--vendor",
        "Loopdesk",
        "--description",
        "Loopdesk",
        "--dest",
        DIST,
        "--input",
        input,
        "--main-jar",
        "loopdesk.jar",
        "--runtime-image",
        runtime,
        "--icon",
        SOURCES.resolve(Tools.WINDOWS ? "icons/loopdesk.ico" : "icons/loopdesk.png"),
        "--java-options",
        String.join(" ", windowOptions())
            + " -Dfile.encoding=UTF-8 -Xlog:disable -XX:-UsePerfData"
            + " --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow",
        Tools.WINDOWS
            ? List.of(
                "--add-launcher", "loopdesk-cli=" + SOURCES.resolve("windows/console.properties"))
            : List.of());
    Path image = DIST.resolve(name);
    keepOnlyTheMainJarOnTheClassPath(image);
    return image;
  }

  private static List<String> windowOptions() throws IOException {
    return Files.readAllLines(Path.of("app/window.options")).stream()
        .filter(line -> line.startsWith("-"))
        .toList();
  }

  /** A library that the notices do not name must not ship. */
  private static void requireNotices(Path libraries) throws IOException {
    String notices = Files.readString(NOTICES);
    for (String jar : libraries.toFile().list()) {
      String artifact = jar.replaceFirst("-\\d.*", "");
      if (!artifact.startsWith("loopdesk") && !notices.contains("`" + artifact + "`")) {
        throw new IOException(NOTICES + " does not name " + artifact + ".");
      }
    }
  }

  /** The list lets the installed program start from a class archive. It takes a display to make. */
  private static void listStartClasses(Path java, Path input)
      throws IOException, InterruptedException {
    if (Tools.WINDOWS || System.getenv("DISPLAY") == null) {
      return;
    }
    Tools.run(
        java,
        "-XX:DumpLoadedClassList=" + input.resolve("start.classlist"),
        "-Dloopdesk.home=" + WORK.resolve("home"),
        "-cp",
        input.resolve("loopdesk.jar") + File.pathSeparator + SOURCES.resolve("target/classes"),
        "loopdesk.installer.FirstFrame");
  }

  /** Its manifest names the libraries; jpackage lists them again, in no fixed order. */
  private static void keepOnlyTheMainJarOnTheClassPath(Path image) throws IOException {
    for (Path file : Tools.walk(image)) {
      if (file.toString().endsWith(".cfg")
          && file.getParent() != null
          && file.getParent().endsWith("app")) {
        Files.write(
            file,
            Files.readAllLines(file).stream()
                .filter(line -> !line.startsWith("app.classpath=") || line.endsWith("loopdesk.jar"))
                .toList());
      }
    }
  }
}
