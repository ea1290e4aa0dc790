package loopdesk.app.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import loopdesk.core.base.InputException;
import loopdesk.core.block.ContC;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.tuning.Averaging;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The block that {@code design} and {@code tune} design for, and what they aim at. */
final class DesignOptions {
  @Option(
      names = "--cycle",
      paramLabel = "T",
      description =
          "The time between the block's calls, such as 100ms. Needed unless --loop gives it.")
  @Nullable Duration cycle;

  @Option(
      names = "--controller",
      paramLabel = "pi|pid",
      description = "Default: pid, if the block has D action.")
  @Nullable Controller controller;

  @Option(
      names = "--ms",
      paramLabel = "X",
      description = "The bound on Ms: 1.2 is calm, 2 is fast. Default: 1.4.")
  double ms = Goal.USUAL;

  @Option(
      names = "--overshoot",
      paramLabel = "PERCENT",
      description = "The most after a setpoint step that meets no limit. Default: any.")
  @Nullable Double overshoot;

  @Option(
      names = "--level-swing",
      paramLabel = "X",
      description = "Asks for averaging level control: how far the level may leave its setpoint.")
  @Nullable Double swing;

  @Option(
      names = "--flow-step",
      paramLabel = "X",
      description = "With --level-swing: the largest step of the flow, in units of the output.")
  @Nullable Double flowStep;

  @Option(names = "--filter", paramLabel = "N", description = "TD over TM_LAG. Default: 5.")
  @Nullable Double filter;

  @Option(
      names = "--wear",
      paramLabel = "X",
      description =
          "The most that noise may move the output, as a standard deviation in its own units.")
  @Nullable Double wear;

  @Option(
      names = "--type",
      paramLabel = "TYPE",
      description = "The block, such as CONT_S, TCONT_CP, PID_CP or PID_Compact. Default: CONT_C.")
  @Nullable BlockType type;

  @Option(
      names = "--loop",
      paramLabel = "F.loop",
      description = "Takes the block, with its cycle, limits and scaling, from this file.")
  @Nullable Path loop;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Another value of the block, such as LMN_FAC=0.5 or MTR_TM=60s.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = "--rules",
      description = "Also prints SIMC, AMIGO, lambda, CHR and Ziegler-Nichols.")
  boolean rules;

  enum Controller {
    PI,
    PID
  }

  TunedBlock block() {
    if (loop != null && type != null) {
      throw new InputException("Give --type or --loop, not both: the file has its own type.");
    }
    if (loop == null && cycle == null) {
      throw new InputException("Give the time between the block's calls, as in --cycle 100ms.");
    }
    Instance instance =
        loop != null ? LoopFile.read(loop).instance() : (type == null ? ContC.TYPE : type).create();
    Map<Variable, Double> values = Edits.parse(instance.type(), assignments);
    Edits.apply(instance, values);
    TunedBlock block = TunedBlock.of(instance);
    return cycle == null ? block : block.withCycle(cycle.toNanos() / 1e9);
  }

  /** {@code usualWear} bounds the effect of the noise unless the user has given a bound. */
  Goal goal(TunedBlock block, double noise, double usualWear) {
    if (controller == Controller.PID && !block.hasDerivative()) {
      throw new InputException(block.type() + " has no D action. Use --controller pi.");
    }
    if (filter != null && !block.hasFilter()) {
      throw new InputException(block.type() + " has no TM_LAG, so --filter does not apply.");
    }
    Goal goal =
        block
            .goal()
            .withMs(ms)
            .withDerivative(block.hasDerivative() && controller != Controller.PI)
            .withWear(noise, wear == null ? usualWear : wear)
            .withOvershoot(overshoot == null ? Double.POSITIVE_INFINITY : overshoot / 100);
    return filter == null ? goal : goal.withFilter(filter);
  }

  /** Empty unless averaging level control is asked for. */
  Optional<Averaging> averaging() {
    if (swing == null && flowStep == null) {
      return Optional.empty();
    }
    if (swing == null || flowStep == null) {
      throw new InputException("Averaging level control needs both --level-swing and --flow-step.");
    }
    if (overshoot != null || controller == Controller.PID) {
      throw new InputException(
          "Averaging level control is a PI with an overshoot of its own. Leave out --overshoot and --controller pid.");
    }
    return Optional.of(new Averaging(flowStep, swing));
  }
}
