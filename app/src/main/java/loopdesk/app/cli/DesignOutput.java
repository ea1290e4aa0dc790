package loopdesk.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.JsonValues;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Purpose;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Algorithm;
import loopdesk.core.report.Cautions;
import loopdesk.core.report.Figures;
import loopdesk.core.tuning.Bargain;
import loopdesk.core.tuning.Design;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.LoopAnalysis;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.Rule;
import loopdesk.core.tuning.TunedBlock;

/**
 * A design as {@code design} and {@code tune} print it.
 *
 * @param noise of the process variable, as a standard deviation; 0 if it is not known
 * @param remarks on the aim that it was designed for
 */
record DesignOutput(
    TunedBlock block,
    Design design,
    ProcessModel model,
    Goal goal,
    double noise,
    List<String> remarks) {
  static DesignOutput of(
      TunedBlock block, Bargain bargain, ProcessModel model, Goal goal, double noise) {
    List<String> remarks =
        Stream.concat(
                Cautions.restraints(bargain.design(), goal).stream(),
                Cautions.ofPrice(bargain, model, goal).stream())
            .toList();
    return new DesignOutput(block, bargain.design(), model, goal, noise, remarks);
  }

  static DesignOutput averaging(
      TunedBlock block, Design design, ProcessModel model, Goal goal, double noise) {
    return new DesignOutput(
        block, design, model, goal, noise, List.of(Texts.of("report").get("restraint.averaging")));
  }

  /** Adds the design's keys; the cautions go under {@code notes}. */
  void describe(ObjectNode json, boolean withRules) {
    put(json, design);
    LoopAnalysis analysis = design.analysis();
    json.put("worstMs", FitOptions.finite(design.worstMs()))
        .put("gainMargin", FitOptions.finite(analysis.gainMargin()))
        .put("phaseMargin", FitOptions.finite(analysis.phaseMargin()));
    notes().forEach(json.putArray("notes")::add);
    if (withRules) {
      ObjectNode all = json.putObject("rules");
      for (Rule rule : Rule.values()) {
        put(all.putObject(rule.name()), Design.of(rule.apply(model, goal), model, List.of(), goal));
      }
    }
  }

  private void put(ObjectNode json, Design one) {
    ObjectNode parameters = json.putObject("parameters");
    values(one)
        .forEach(
            (variable, value) ->
                parameters.set(variable.name(), JsonValues.of(variable.type(), value)));
    json.put("ms", FitOptions.finite(one.ms()))
        .put("loadIae", FitOptions.finite(one.loadIae()))
        .put("overshoot", FitOptions.finite(100 * one.overshoot()));
  }

  /**
   * Always the same keys for a type, so a PI controller has TD 0 and the shortest TM_LAG. Setpoint
   * weights join them where a bound on the overshoot has changed them.
   */
  private Map<Variable, Double> values(Design one) {
    Map<Variable, Double> changed = block.values(one.pid());
    Map<Variable, Double> values = new LinkedHashMap<>();
    block
        .parameters()
        .forEach(
            (variable, present) -> {
              double unused =
                  !block.is(variable, Algorithm.Term.LAG)
                      ? 0
                      : variable.type() == S7Type.TIME
                          ? Math.ceil(block.cycle() * 500 - 1e-6)
                          : present;
              double value = changed.getOrDefault(variable, unused);
              boolean usuallyOn =
                  block.is(variable, Algorithm.Term.P_SWITCH)
                      || block.is(variable, Algorithm.Term.I_SWITCH);
              if (!usuallyOn || value != present) {
                values.put(variable, value);
              }
            });
    changed.forEach(
        (variable, value) -> {
          if (!block.parameters().containsKey(variable)) {
            values.put(variable, value);
          }
        });
    if (!one.weights().equals(goal.setpoint().present())
        || block.type().serving(Purpose.P_WEIGHT).isPresent()) {
      values.putAll(block.values(one.weights()));
    }
    return values;
  }

  private List<String> notes() {
    return Stream.concat(Cautions.of(block, design, goal, noise).stream(), remarks.stream())
        .toList();
  }

  String text(boolean withRules) {
    StringBuilder text =
        new StringBuilder(
            (design.pid().hasDerivative() ? "PID" : "PI")
                + " for "
                + block.type()
                + ", called every "
                + Numbers.showSeconds(goal.cycle())
                + ":\n");
    values(design)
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
        .append(", overshoot after a setpoint step ")
        .append(Figures.perCent(design.overshoot()))
        .append(".\n");
    notes().forEach(note -> text.append("Note: ").append(note).append('\n'));
    return withRules
        ? text + "\n" + Figures.ofRules(block, design, model, goal).text()
        : text.toString();
  }
}
