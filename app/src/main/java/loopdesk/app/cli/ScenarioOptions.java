package loopdesk.app.cli;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.Scenarios;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The scenario that a command runs. */
final class ScenarioOptions {
  @Parameters(
      index = "0",
      paramLabel = "SCENARIO",
      completionCandidates = Names.class,
      description = "A .scenario or .loop file, or one of: ${COMPLETION-CANDIDATES}.")
  String name;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Changes a value, such as controller.GAIN=1.5. May be repeated.")
  List<String> assignments = new ArrayList<>();

  Scenario load() {
    return Scenarios.with(Scenarios.load(name), assignments);
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.concat(Scenarios.names().stream(), Stream.of(Scenarios.PRACTICE)).iterator();
    }
  }
}
