package loopdesk.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.block.ContC;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.db.JsonValues;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.profile.Algorithm;
import loopdesk.core.report.Cautions;
import loopdesk.core.report.Figures;
import loopdesk.core.tuning.Design;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.LoopAnalysis;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.Rule;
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
      description = "The block: CONT_C (default), CONT_S, BASIC_PID, TCONT_CP, PID_CP or PID_ES.")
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
            .withWear(noise, wear == null ? usualWear : wear);
    return filter == null ? goal : goal.withFilter(filter);
  }

  /** Adds the design's keys; the cautions go under {@code notes}. */
  void describe(
      ObjectNode json,
      TunedBlock block,
      Design design,
      ProcessModel model,
      Goal goal,
      double noise) {
    put(json, block, design);
    LoopAnalysis analysis = design.analysis();
    json.put("worstMs", FitOptions.finite(design.worstMs()))
        .put("gainMargin", FitOptions.finite(analysis.gainMargin()))
        .put("phaseMargin", FitOptions.finite(analysis.phaseMargin()));
    notes(block, design, goal, noise).forEach(json.putArray("notes")::add);
    if (rules) {
      ObjectNode all = json.putObject("rules");
      for (Rule rule : Rule.values()) {
        put(
            all.putObject(rule.name()),
            block,
            Design.of(rule.apply(model, goal), model, List.of(), goal));
      }
    }
  }

  private static void put(ObjectNode json, TunedBlock block, Design design) {
    ObjectNode parameters = json.putObject("parameters");
    values(block, design)
        .forEach(
            (variable, value) ->
                parameters.set(variable.name(), JsonValues.of(variable.type(), value)));
    json.put("ms", FitOptions.finite(design.ms()))
        .put("loadIae", FitOptions.finite(design.loadIae()));
  }

  /** Always the same keys for a type, so a PI controller has TD 0 and the shortest TM_LAG. */
  private static Map<Variable, Double> values(TunedBlock block, Design design) {
    Map<Variable, Double> changed = block.values(design.pid());
    Map<Variable, Double> values = new LinkedHashMap<>();
    block
        .parameters()
        .forEach(
            (variable, present) -> {
              double value =
                  changed.getOrDefault(
                      variable,
                      block.is(variable, Algorithm.Term.LAG)
                          ? Math.ceil(block.cycle() * 500 - 1e-6)
                          : 0);
              boolean usuallyOn =
                  block.is(variable, Algorithm.Term.P_SWITCH)
                      || block.is(variable, Algorithm.Term.I_SWITCH);
              if (!usuallyOn || value != present) {
                values.put(variable, value);
              }
            });
    return values;
  }

  static List<String> notes(TunedBlock block, Design design, Goal goal, double noise) {
    return Stream.concat(
            Cautions.of(block, design, goal, noise).stream(),
            Cautions.restraints(design, goal).stream())
        .toList();
  }

  String text(TunedBlock block, Design design, ProcessModel model, Goal goal, double noise) {
    StringBuilder text =
        new StringBuilder(
            (design.pid().hasDerivative() ? "PID" : "PI")
                + " for "
                + block.type()
                + ", called every "
                + Numbers.showSeconds(goal.cycle())
                + ":\n");
    values(block, design)
        .forEach(
            (variable, value) ->
                text.append(
                    String.format("  %-8s %s\n", variable, Literals.show(variable.type(), value))));
    text.append("Ms ")
        .append(Figures.ms(design.ms()))
        .append(", gain margin ")
        .append(Figures.margin(design.analysis().gainMargin()))
        .append(", phase margin ")
        .append(Figures.degrees(design.analysis().phaseMargin()))
        .append(", IAE after a unit load step ")
        .append(Numbers.show(design.loadIae()))
        .append(".\n");
    notes(block, design, goal, noise)
        .forEach(note -> text.append("Note: ").append(note).append('\n'));
    return rules
        ? text + "\n" + Figures.ofRules(block, design, model, goal).text()
        : text.toString();
  }
}
