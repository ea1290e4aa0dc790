package loopdesk.core.base;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiFunction;

/** Where each system expects settings and logs. {@code LOOPDESK_HOME} puts both in one folder. */
public record UserFolders(Path settings, Path state) {
  /** The folders of this user. The system property {@code loopdesk.home} overrides them too. */
  public static UserFolders current() {
    String home = System.getProperty("loopdesk.home", System.getenv("LOOPDESK_HOME"));
    if (home != null && !home.isBlank()) {
      return new UserFolders(Path.of(home), Path.of(home));
    }
    return of(
        System.getProperty("os.name"), Path.of(System.getProperty("user.home")), System.getenv());
  }

  static UserFolders of(String system, Path home, Map<String, String> environment) {
    BiFunction<String, String, Path> base =
        (variable, fallback) -> {
          String value = environment.getOrDefault(variable, "");
          return value.isBlank() ? home.resolve(fallback) : Path.of(value);
        };
    if (system.startsWith("Windows")) {
      return new UserFolders(
          base.apply("APPDATA", "AppData/Roaming").resolve("Loopdesk"),
          base.apply("LOCALAPPDATA", "AppData/Local").resolve("Loopdesk"));
    }
    if (system.startsWith("Mac")) {
      Path support = home.resolve("Library/Application Support/Loopdesk");
      return new UserFolders(support, support);
    }
    return new UserFolders(
        base.apply("XDG_CONFIG_HOME", ".config").resolve("loopdesk"),
        base.apply("XDG_STATE_HOME", ".local/state").resolve("loopdesk"));
  }
}
