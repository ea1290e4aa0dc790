package loopdesk.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Json;
import loopdesk.core.base.Progress;
import loopdesk.core.db.JsonValues;
import loopdesk.core.multiloop.CascadeFit;
import loopdesk.core.multiloop.CascadeProposal;
import loopdesk.core.report.Figures;
import loopdesk.core.table.Companions;
import loopdesk.core.table.Signal;
import loopdesk.core.table.TableFormat;
import loopdesk.core.table.Trace;
import loopdesk.core.table.Traces;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "cascade",
    sortOptions = false,
    description =
        "Tunes both loops of a cascade from one test, made with the outer loop in manual.")
final class CascadeCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A table of measurements, or a .trend archive.")
  Path file;

  @Option(
      names = "--input",
      required = true,
      paramLabel = "C",
      description = "The inner controller's output.")
  String input;

  @Option(
      names = "--inner",
      required = true,
      paramLabel = "C",
      description = "The inner process variable.")
  String inner;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "C",
      description = "The outer process variable.")
  String output;

  @Option(
      names = "--setpoint",
      paramLabel = "C",
      description = "The inner setpoint, if that was stepped.")
  @Nullable String setpoint;

  @Option(
      names = "--factor",
      paramLabel = "X",
      description = "The inner setpoint for each unit of the outer output. Default: 1.")
  double factor = 1;

  @Option(
      names = "--cycle",
      paramLabel = "T",
      description = "The time between the calls of both blocks. Needed unless their files give it.")
  @Nullable Duration cycle;

  @Option(
      names = "--inner-loop",
      paramLabel = "F.loop",
      description = "The inner block. Default: a new CONT_C.")
  @Nullable Path innerLoop;

  @Option(
      names = "--outer-loop",
      paramLabel = "F.loop",
      description = "The outer block. With both, the present pair is compared.")
  @Nullable Path outerLoop;

  @Option(
      names = "--controller",
      paramLabel = "pi|pid",
      description = "Of the outer loop; the inner one is a PI. Default: pi.")
  DesignOptions.Controller controller = DesignOptions.Controller.PI;

  @Option(
      names = "--ms",
      paramLabel = "X",
      description = "The bound on Ms, for each loop. Default: 1.4.")
  double ms = Goal.USUAL;

  @Option(names = "--json", description = "Prints the parameters as JSON.")
  boolean json;

  @Override
  public void run() {
    if (factor == 0) {
      throw new InputException("--factor must not be 0.");
    }
    TunedBlock slave = block(innerLoop);
    TunedBlock master = block(outerLoop);
    Trace trace = Traces.read(file, TableFormat.AUTOMATIC, Progress.NONE);
    Signal within = trace.signal(inner);
    CascadeFit fit =
        CascadeFit.of(
            new Companions(setpoint == null ? null : trace.signal(setpoint), null, null)
                .recording(trace.signal(input), within),
            Trace.recording(within, trace.signal(output)),
            Progress.NONE);
    CascadeProposal proposal =
        CascadeProposal.of(
            fit,
            slave,
            master,
            innerLoop != null && outerLoop != null,
            factor,
            ms,
            controller == DesignOptions.Controller.PID);
    spec.commandLine()
        .getOut()
        .print(json ? Json.text(json(proposal)) : text(proposal.figures(), proposal.warnings()));
  }

  private TunedBlock block(@Nullable Path loop) {
    DesignOptions options = new DesignOptions();
    options.loop = loop;
    options.cycle = cycle;
    return options.block();
  }

  private static ObjectNode json(CascadeProposal proposal) {
    ObjectNode root = Json.object();
    describe(
        root.putObject("inner"),
        proposal.inner().with(proposal.innerValues()),
        proposal.proposed().innerLoop().ms());
    describe(
        root.putObject("outer"),
        proposal.outer().with(proposal.outerValues()),
        proposal.proposed().outerLoop().ms());
    proposal
        .warnings()
        .forEach(root.put("verdict", proposal.fit().verdict().key()).putArray("warnings")::add);
    return root;
  }

  private static void describe(ObjectNode node, TunedBlock block, double ms) {
    ObjectNode parameters = node.put("ms", ms).putObject("parameters");
    block
        .parameters()
        .forEach(
            (variable, value) ->
                parameters.set(variable.name(), JsonValues.of(variable.type(), value)));
  }

  /** A table of figures, with notes below it. */
  static String text(Figures figures, List<String> notes) {
    return figures.text() + notes.stream().map(note -> note + "\n").collect(Collectors.joining());
  }
}
