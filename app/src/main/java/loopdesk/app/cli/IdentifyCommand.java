package loopdesk.app.cli;

import loopdesk.core.base.InputException;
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
    FitOutput fitted = data.fit((recording, input, output) -> recording);
    if (fitted.fit().evidence().needsInputBefore()) {
      throw new InputException(fitted.warnings().get(0));
    }
    spec.commandLine()
        .getOut()
        .print(
            json
                ? Json.text(fitted.json())
                : fitted.text() + "Verdict: " + fitted.fit().summary() + "\n");
  }
}
