package loopdesk.installer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The portable zip, and the .msi, for which jpackage needs the WiX Toolset 3. */
final class WindowsPackages {
  /** Never change this: it is how a later .msi finds the version that it replaces. */
  private static final String UPGRADE_CODE = "6f1f6c0e-5b0b-4c57-9a0d-3d2f6a7c41e2";

  private WindowsPackages() {}

  static void build(Path image, String version) throws IOException, InterruptedException {
    Tools.run(
        Tools.jdk("jar"),
        "--create",
        "--no-manifest",
        "--file",
        Packager.DIST.resolve("Loopdesk-" + version + "-portable.zip"),
        "-C",
        Packager.DIST,
        String.valueOf(image.getFileName()));
    List<Object> associations =
        Stream.of("plant", "loop", "trend", "scenario")
            .flatMap(
                kind ->
                    Stream.<Object>of(
                        "--file-associations",
                        Packager.SOURCES.resolve("windows/" + kind + ".properties")))
            .toList();
    Tools.run(
        Tools.jdk("jpackage"),
        "--type",
        "msi",
        "--app-image",
        image,
        "--name",
        "Loopdesk",
        "--app-version",
        version,
        "--vendor",
        "Loopdesk",
        "--dest",
        Packager.DIST,
        "--win-menu",
        "--win-menu-group",
        "Loopdesk",
        "--win-dir-chooser",
        "--win-per-user-install",
        "--win-upgrade-uuid",
        UPGRADE_CODE,
        associations);
  }
}
