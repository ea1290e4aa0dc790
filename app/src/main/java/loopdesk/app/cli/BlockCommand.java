package loopdesk.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Collectors;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Variable;
import loopdesk.core.simulation.CallTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "block",
    description =
        "Calls a block once for each row of a table, and prints every variable after each call as CSV.")
final class BlockCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "TYPE",
      description = "Such as CONT_C, CONT_S, PULSEGEN or BASIC_PID.")
  BlockType type;

  @Parameters(
      index = "1",
      paramLabel = "IN.csv",
      description = "Its headings name the variables to set. TIME is in ms, or has a unit.")
  Path table;

  @Override
  public void run() {
    Catalog.of(type).bind(type.create());
    CallTable calls = CallTable.read(type, table);
    PrintWriter out = spec.commandLine().getOut();
    out.print(row(Variable::name));
    calls.run(
        instance ->
            out.print(row(variable -> Literals.plain(variable.type(), instance.get(variable)))));
  }

  private String row(Function<Variable, String> cell) {
    return type.variables().stream().map(cell).collect(Collectors.joining(",", "", "\n"));
  }
}
