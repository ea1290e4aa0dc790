package loopdesk.app;

import loopdesk.app.cli.Cli;

/**
 * Starts the command line or the window. It must not extend Application: we run on the class path.
 */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(Cli.run(args));
  }
}
