package loopdesk.installer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/**
 * The .deb. Its menu entry, file types and command are plain files of the package, and not the work
 * of scripts as jpackage would have it, so it also installs where there is no desktop.
 */
final class DebianPackage {
  private DebianPackage() {}

  static void build(Path image, String version) throws IOException, InterruptedException {
    Path root = Packager.WORK.resolve("deb");
    Tools.copy(Packager.SOURCES.resolve("debian"), root);
    Tools.copy(image, root.resolve("opt/loopdesk"));
    Tools.copy(
        Packager.SOURCES.resolve("icons/loopdesk.png"),
        root.resolve("usr/share/icons/hicolor/256x256/apps/loopdesk.png"));
    Tools.copy(Path.of("THIRD-PARTY-NOTICES.md"), root.resolve("usr/share/doc/loopdesk/copyright"));
    Files.createSymbolicLink(
        Files.createDirectories(root.resolve("usr/bin")).resolve("loopdesk"),
        Path.of("/opt/loopdesk/bin/loopdesk"));
    long bytes = 0;
    for (Path path : Tools.walk(root)) {
      if (!Files.isSymbolicLink(path)) {
        Files.setPosixFilePermissions(
            path,
            PosixFilePermissions.fromString(Files.isExecutable(path) ? "rwxr-xr-x" : "rw-r--r--"));
        bytes += Files.size(path);
      }
    }
    String architecture = System.getProperty("os.arch").replace("aarch64", "arm64");
    Path control = root.resolve("DEBIAN/control");
    Files.writeString(
        control, Files.readString(control).formatted(version, architecture, bytes / 1024));
    Tools.run(
        "dpkg-deb",
        "--root-owner-group",
        "-Zgzip",
        "--build",
        root,
        Packager.DIST.resolve("loopdesk_" + version + "_" + architecture + ".deb"));
  }
}
