package loopdesk.app.cli;

import loopdesk.core.base.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "identify",
    sortOptions = false,
    description = "Fits a process model to a recording.")
final class IdentifyCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin FitOptions data;

  @Option(names = "--json", description = "Prints the model as JSON, with times in s.")
  boolean json;

  @Override
  public void run() {
    FitOptions.Fitted fitted = data.fit((recording, input, output) -> recording);
    spec.commandLine().getOut().print(json ? Json.text(fitted.json()) : fitted.text());
  }
}
