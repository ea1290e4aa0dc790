package loopdesk.app;

import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import loopdesk.app.cli.Cli;
import loopdesk.app.shell.Desktop;
import loopdesk.core.base.UserFolders;

/**
 * Starts the command line or the window. It must not extend Application: we run on the class path.
 */
public final class Main {
  private static final String WITHOUT_WINDOW =
      "\nThe commands work without it; see 'loopdesk --help'.";

  private Main() {}

  public static void main(String[] args) {
    boolean files =
        Stream.of(args).allMatch(arg -> new File(arg).exists())
            && !(args.length > 0 && args[0].matches("[a-z]+") && Cli.isCommand(args[0]));
    System.exit(files ? window(args) : Cli.run(args));
  }

  private static int window(String[] files) {
    boolean linux =
        System.getProperty("os.name").startsWith("Linux")
            && System.getProperty("glass.platform") == null;
    if (linux && Objects.requireNonNullElse(System.getenv("DISPLAY"), "").isEmpty()) {
      System.err.println(
          "The window needs a display, and DISPLAY is not set. Start it from a desktop session, or on a server install a virtual one"
              + " (sudo apt install xvfb xauth libgtk-3-0) and run 'xvfb-run loopdesk'."
              + WITHOUT_WINDOW);
      return 1;
    }
    Path log = LogFile.start(UserFolders.current().state());
    try {
      Desktop.open(files);
      return 0;
    } catch (RuntimeException | LinkageError e) {
      Logger.getLogger(Main.class.getName()).log(Level.SEVERE, "The window did not start", e);
      System.err.println(
          "The window did not start: "
              + e.getMessage()
              + "."
              + (linux
                  ? " It needs GTK 3 (sudo apt install libgtk-3-0, or sudo dnf install gtk3) and a display that it may use."
                  : "")
              + " The log is "
              + log
              + "."
              + WITHOUT_WINDOW);
      return 1;
    }
  }
}
