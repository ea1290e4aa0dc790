package loopdesk.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Json;
import loopdesk.core.tuning.Designer;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "design",
    sortOptions = false,
    description = "Designs the controller with the least load error for a known model.")
final class DesignCommand implements Runnable {
  @Spec CommandSpec spec;

  @Option(
      names = "--gain",
      paramLabel = "K",
      required = true,
      description = "Process variable per unit of output; per second too, if integrating.")
  double gain;

  @Option(
      names = "--lag1",
      paramLabel = "S",
      converter = FitOptions.Seconds.class,
      description = "The main lag, in s. Needed unless integrating.")
  @Nullable Double lag1;

  @Option(
      names = "--lag2",
      paramLabel = "S",
      converter = FitOptions.Seconds.class,
      description = "A second lag, in s.")
  double lag2;

  @Option(
      names = "--dead-time",
      paramLabel = "S",
      converter = FitOptions.Seconds.class,
      description = "In s.")
  double deadTime;

  @Option(
      names = "--zero",
      paramLabel = "S",
      converter = FitOptions.Seconds.class,
      description = "Of an inverse response, in s: the model is multiplied by 1 - zero*s.")
  double zero;

  @Option(
      names = "--damping",
      paramLabel = "X",
      description = "Below 1 for a process that oscillates, with --lag1 as its natural time.")
  double damping = 1;

  @Option(names = "--integrating", description = "The process integrates, as a level does.")
  boolean integrating;

  @Option(
      names = "--noise",
      paramLabel = "X",
      description =
          "The standard deviation of the process variable's noise. It limits the output's jitter to 2 %% of its range, or to --wear.")
  double noise;

  @Mixin DesignOptions options;

  @Option(names = "--json", description = "Prints the parameters as JSON, with TIME in ms.")
  boolean json;

  @Override
  public void run() {
    if (lag1 == null && !integrating) {
      throw new InputException("Give the main lag in seconds, as in --lag1 60.");
    }
    if (options.wear != null && noise == 0) {
      throw new InputException(
          "--wear needs --noise, the standard deviation of the process variable.");
    }
    double main = lag1 == null ? 0 : lag1;
    ProcessModel model =
        new ProcessModel(
            gain,
            main,
            damping < 1 && lag2 == 0 ? main : lag2,
            deadTime,
            integrating,
            zero,
            damping);
    TunedBlock block = options.block();
    Goal goal = options.goal(block, noise, block.usualWear());
    DesignOutput design =
        options
            .averaging()
            .map(
                room -> DesignOutput.averaging(block, room.design(model, goal), model, goal, noise))
            .orElseGet(
                () -> DesignOutput.of(block, Designer.bargain(model, goal), model, goal, noise));
    ObjectNode result = Json.object();
    design.describe(result, options.rules);
    spec.commandLine().getOut().print(json ? Json.text(result) : design.text(options.rules));
  }
}
