package loopdesk.core.multiloop;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Algorithm;
import loopdesk.core.report.Chart;
import loopdesk.core.report.Figures;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;

/**
 * New parameters for both blocks of a cascade, beside their present ones.
 *
 * @param present null if the blocks' parameters are not known
 */
@Internal
public record CascadeProposal(
    CascadeFit fit, TunedBlock inner, TunedBlock outer, @Nullable Pair present, Pair proposed) {
  private static final Texts TEXT = Texts.of("multiloop");

  /**
   * The inner controller is a PI: its process is fast, and its noise would reach the valve.
   *
   * @param known whether the blocks hold the parameters that are in force
   * @param factor the inner setpoint for each unit of the outer output
   * @param derivative whether the outer controller may have D action
   */
  public static CascadeProposal of(
      CascadeFit fit,
      TunedBlock inner,
      TunedBlock outer,
      boolean known,
      double factor,
      double ms,
      boolean derivative) {
    Goal innerGoal = inner.goal(fit.inner().noise()).withDerivative(false).withMs(ms);
    Goal outerGoal =
        outer
            .goal(fit.outer().noise())
            .withDerivative(derivative && outer.hasDerivative())
            .withMs(ms);
    Pair present =
        new Pair(
            Stage.of(fit.inner().model(), inner.present(), innerGoal),
            Stage.of(fit.outer().model(), outer.present(), outerGoal),
            factor);
    return new CascadeProposal(
        fit,
        inner,
        outer,
        known ? present : null,
        CascadeDesigner.design(fit, innerGoal, outerGoal, factor));
  }

  public Map<Variable, Double> innerValues() {
    return inner.values(proposed.inner().pid());
  }

  public Map<Variable, Double> outerValues() {
    return outer.values(proposed.outer().pid());
  }

  public List<String> warnings() {
    boolean close = proposed.innerLoop().crossover() < 3 * proposed.outerLoop().crossover();
    return Stream.concat(
            fit.warnings().stream(), Stream.of(TEXT.get("tooClose")).filter(any -> close))
        .toList();
  }

  private List<Pair> pairs() {
    return present == null ? List.of(proposed) : List.of(present, proposed);
  }

  public Figures figures() {
    List<Figures.Line> lines = new ArrayList<>();
    parameters("inner", inner, innerValues(), lines);
    parameters("outer", outer, outerValues(), lines);
    lines.add(line("ms.inner", pair -> pair.innerLoop().ms()));
    lines.add(line("ms.outer", pair -> pair.outerLoop().ms()));
    lines.add(line("iae.setpoint", pair -> iae(pair, 1, 0)));
    lines.add(line("iae.load", pair -> iae(pair, 0, 1)));
    return new Figures(
        present == null
            ? List.of("", TEXT.get("proposed"))
            : List.of("", TEXT.get("present"), TEXT.get("proposed")),
        lines);
  }

  private static double iae(Pair pair, double setpoint, double load) {
    return pair.outerLoop().stable()
        ? pair.respond(setpoint, load, pair.horizon()).iae(setpoint)
        : Double.NaN;
  }

  private void parameters(
      String which, TunedBlock block, Map<Variable, Double> values, List<Figures.Line> lines) {
    TunedBlock after = block.with(values);
    for (Variable variable : after.parameters().keySet()) {
      boolean matters =
          block.is(variable, Algorithm.Term.PROPORTIONAL)
              || block.is(variable, Algorithm.Term.RESET);
      if (matters || !block.show(variable).equals(after.show(variable))) {
        lines.add(
            new Figures.Line(
                TEXT.get(which) + " " + variable.name(),
                present == null
                    ? List.of(after.show(variable))
                    : List.of(block.show(variable), after.show(variable)),
                ""));
      }
    }
  }

  private Figures.Line line(String key, ToDoubleFunction<Pair> figure) {
    return new Figures.Line(
        TEXT.get(key),
        pairs().stream()
            .mapToDouble(figure)
            .mapToObj(
                value -> Double.isFinite(value) ? Numbers.show(value, 3) : TEXT.get("unstable"))
            .toList(),
        "");
  }

  /** The outer process variable after a step of its setpoint, and after a load at the valve. */
  public List<Chart> charts() {
    return List.of(chart("chart.setpoint", 1, 0), chart("chart.load", 0, 1));
  }

  private Chart chart(String title, double setpoint, double load) {
    double horizon = proposed.horizon();
    List<Chart.Line> lines = new ArrayList<>();
    if (present != null && present.outerLoop().stable()) {
      lines.add(
          present.respond(setpoint, load, horizon).line(TEXT.get("present"), Chart.Look.PRESENT));
    }
    lines.add(
        proposed.respond(setpoint, load, horizon).line(TEXT.get("proposed"), Chart.Look.PROPOSED));
    return Course.chart(title, lines);
  }
}
