package loopdesk.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.FileHandler;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import loopdesk.core.base.UserFiles;

/** Sends the window's log to files of bounded size in the user's folder. */
final class LogFile {
  private static final int BYTES = 2 << 20;
  private static final int FILES = 3;

  private LogFile() {}

  /** Gives the newest file. Where that cannot be written, the log stays on standard error. */
  static Path start(Path folder) {
    try {
      Files.createDirectories(folder);
      FileHandler file =
          new FileHandler(
              folder.toString().replace("%", "%%") + "/loopdesk-%g.log", BYTES, FILES, true);
      file.setEncoding("UTF-8");
      file.setFormatter(new SimpleFormatter());
      if (System.getenv("LOOPDESK_DEBUG") == null) {
        LogManager.getLogManager().reset();
      }
      Logger.getLogger("").addHandler(file);
    } catch (IOException e) {
      Logger.getLogger(LogFile.class.getName())
          .warning(() -> "No log file in " + folder + ": " + UserFiles.reason(e));
    }
    return folder.resolve("loopdesk-0.log");
  }
}
