package loopdesk.core.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Algorithm;
import loopdesk.core.tuning.Comparison;
import loopdesk.core.tuning.Design;
import loopdesk.core.tuning.Estimate;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.ModelKind;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.Response;
import loopdesk.core.tuning.Rule;
import loopdesk.core.tuning.TunedBlock;

/**
 * A table of figures as text, the same on screen, on the command line and in the report.
 *
 * @param headings of the columns, the first of which holds the rows' names
 */
public record Figures(List<String> headings, List<Line> lines) {
  private static final Texts TEXT = Texts.of("report");
  private static final String NONE = "–";

  /** One row; {@code help} explains it, and may be empty. */
  public record Line(String name, List<String> values, String help) {}

  /** The model's parameters with their intervals. */
  public static Figures ofModel(Identification fit, Units units) {
    List<Line> lines = new ArrayList<>();
    boolean integrating = fit.model().integrating();
    lines.add(estimate(integrating ? "slope" : "gain", fit.gain(), units.gain(integrating)));
    ProcessModel model = fit.model();
    if (model.damping() < 1) {
      lines.add(estimate("naturalTime", fit.lag1(), "s"));
      lines.add(estimate("damping", among(fit, ProcessModel::damping), ""));
    } else if (fit.kind() == ModelKind.SOPDT) {
      lines.add(estimate("lag1", fit.lag1(), "s"));
      lines.add(estimate("lag2", fit.lag2(), "s"));
    } else {
      lines.add(estimate("lag", fit.lag1(), "s"));
    }
    if (model.zero() > 0) {
      lines.add(estimate("zero", among(fit, ProcessModel::zero), "s"));
    }
    lines.add(estimate("deadTime", fit.deadTime(), "s"));
    if (fit.evidence().backlash() > 0) {
      lines.add(
          line("backlash", List.of(Units.show(fit.evidence().backlash(), units.input()), "")));
    }
    ProcessModel disturbance = fit.evidence().disturbance();
    if (disturbance != null) {
      lines.add(line("disturbanceGain", List.of(Numbers.show(disturbance.gain()), "")));
      lines.add(line("disturbanceLag", List.of(Units.show(disturbance.lag1(), "s"), "")));
      lines.add(line("disturbanceDelay", List.of(Units.show(disturbance.deadTime(), "s"), "")));
    }
    lines.add(line("rmse", List.of(Units.show(fit.rmse(), units.output()), "")));
    lines.add(line("noise", List.of(Units.show(fit.noise(), units.output()), "")));
    lines.add(
        line(
            "explained",
            List.of(
                Numbers.showFixed(Math.floor(1000 * Math.max(0, fit.explained())) / 10, 1) + " %",
                "")));
    return new Figures(List.of("", TEXT.get("value"), TEXT.get("interval")), lines);
  }

  /** The name of the model's structure. */
  @Internal
  public static String kind(Identification fit) {
    String poles = fit.model().damping() < 1 ? TEXT.get("kind.oscillating") : fit.kind().label();
    return fit.model().zero() > 0 ? TEXT.get("kind.inverse", poles) : poles;
  }

  private static Estimate among(Identification fit, ToDoubleFunction<ProcessModel> figure) {
    DoubleSummaryStatistics all =
        Stream.concat(Stream.of(fit.model()), fit.alternatives().stream())
            .mapToDouble(figure)
            .summaryStatistics();
    return new Estimate(figure.applyAsDouble(fit.model()), all.getMin(), all.getMax());
  }

  private static Line estimate(String key, Estimate estimate, String unit) {
    // What lies far below the interval's width is the optimiser's dust.
    DoubleUnaryOperator clean =
        value -> key.equals("gain") || key.equals("slope") || value >= 5e-4 ? value : 0;
    DoubleFunction<String> end =
        value ->
            Double.isInfinite(value)
                ? (value < 0 ? "-∞" : "∞")
                : Numbers.show(clean.applyAsDouble(value), 3);
    return line(
        key,
        List.of(
            (Numbers.show(clean.applyAsDouble(estimate.value())) + " " + unit).strip(),
            end.apply(estimate.low()) + " … " + end.apply(estimate.high())));
  }

  /** The block's variables that the proposal sets. */
  public static Figures ofParameters(Comparison comparison) {
    List<Line> lines = new ArrayList<>();
    Set<Variable> weights = comparison.newWeights().keySet();
    for (Variable variable :
        Stream.concat(
                comparison.proposed().block().parameters().keySet().stream(), weights.stream())
            .toList()) {
      List<String> values =
          comparison.sides().stream().map(side -> side.block().show(variable)).toList();
      if (variable.type() != S7Type.BOOL
          || weights.contains(variable)
          || comparison.proposed().block().is(variable, Algorithm.Term.D_SWITCH)
          || values.stream().distinct().count() > 1) {
        lines.add(
            new Line(
                variable.name().substring(variable.name().lastIndexOf('.') + 1),
                values,
                variable.label()));
      }
    }
    return new Figures(sides(comparison), lines);
  }

  /** What each side does. */
  public static Figures ofBehaviour(Comparison comparison, Units units) {
    BiFunction<String, Function<Comparison.Side, String>, Line> always =
        (key, figure) -> line(key, comparison.sides().stream().map(figure).toList());
    BiFunction<String, Function<Comparison.Side, String>, Line> ifStable =
        (key, figure) ->
            always.apply(
                key, side -> side.design().analysis().stable() ? figure.apply(side) : NONE);
    return new Figures(
        sides(comparison),
        List.of(
            always.apply("ms", side -> ms(side.design().ms())),
            ifStable.apply("worstMs", side -> ms(side.design().worstMs())),
            ifStable.apply("gainMargin", side -> margin(side.design().analysis().gainMargin())),
            ifStable.apply("phaseMargin", side -> degrees(side.design().analysis().phaseMargin())),
            ifStable.apply("overshoot", side -> perCent(side.setpoint().overshoot())),
            ifStable.apply("settling", side -> settling(side.setpoint())),
            ifStable.apply("setpointIae", side -> Units.show(side.setpoint().iae(), units.iae())),
            ifStable.apply("peak", side -> Units.show(side.load().peak(), units.output())),
            ifStable.apply("recovery", side -> settling(side.load())),
            ifStable.apply("loadIae", side -> Units.show(side.load().iae(), units.iae())),
            always.apply(
                "wear",
                side ->
                    Units.show(
                        comparison.noise()
                            * side.design().pid().noiseGain(comparison.goal().cycle()),
                        units.input()))));
  }

  /**
   * The optimum, and after it each {@link Rule} in order, with the load error relative to the
   * optimum's.
   */
  public static Figures ofRules(TunedBlock block, Design optimum, ProcessModel model, Goal goal) {
    List<Variable> shown =
        block.parameters().keySet().stream()
            .filter(
                variable ->
                    variable.type() != S7Type.BOOL && !block.is(variable, Algorithm.Term.LAG))
            .toList();
    BiFunction<String, Design, Line> row =
        (name, design) -> {
          TunedBlock changed = block.with(block.values(design.pid()));
          String error =
              Double.isFinite(design.loadIae())
                  ? Math.round(100 * design.loadIae() / optimum.loadIae()) + " %"
                  : NONE;
          return new Line(
              name,
              Stream.concat(shown.stream().map(changed::show), Stream.of(ms(design.ms()), error))
                  .toList(),
              "");
        };
    List<Line> lines = new ArrayList<>(List.of(row.apply(TEXT.get("optimum"), optimum)));
    for (Rule rule : Rule.values()) {
      lines.add(
          row.apply(rule.label(), Design.of(rule.apply(model, goal), model, List.of(), goal)));
    }
    List<String> headings = new ArrayList<>(List.of(TEXT.get("method")));
    shown.forEach(
        variable -> headings.add(variable.name().substring(variable.name().lastIndexOf('.') + 1)));
    headings.addAll(List.of("Ms", TEXT.get("relativeIae")));
    return new Figures(headings, lines);
  }

  /** These rows followed by those of a table with the same columns. */
  public Figures and(Figures more) {
    return new Figures(headings, Stream.concat(lines.stream(), more.lines.stream()).toList());
  }

  /** In aligned columns, for a terminal. */
  public String text() {
    List<List<String>> rows =
        Stream.concat(
                Stream.of(headings),
                lines.stream()
                    .map(
                        line ->
                            Stream.concat(Stream.of(line.name()), line.values().stream()).toList()))
            .toList();
    int[] widths =
        IntStream.range(0, headings.size())
            .map(i -> rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0))
            .toArray();
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                        .mapToObj(
                            i -> "  " + row.get(i) + " ".repeat(widths[i] - row.get(i).length()))
                        .collect(Collectors.joining())
                        .stripTrailing()
                    + "\n")
        .collect(Collectors.joining());
  }

  public static String ms(double ms) {
    return Double.isFinite(ms) ? Numbers.showFixed(ms, 2) : TEXT.get("unstable");
  }

  /** A fraction, such as an overshoot. */
  @Internal
  public static String perCent(double fraction) {
    return Double.isFinite(fraction) ? Math.round(100 * fraction) + " %" : NONE;
  }

  public static String margin(double factor) {
    return factor > 100 ? "> 100" : Numbers.show(factor, 2);
  }

  public static String degrees(double margin) {
    return Double.isFinite(margin) ? Math.round(margin) + "°" : "∞";
  }

  private static String settling(Response response) {
    return Double.isFinite(response.settling())
        ? Numbers.showSeconds(response.settling())
        : TEXT.get("unsettled");
  }

  private static List<String> sides(Comparison comparison) {
    return comparison.present() == null
        ? List.of("", TEXT.get("proposed"))
        : List.of("", TEXT.get("present"), TEXT.get("proposed"));
  }

  private static Line line(String key, List<String> values) {
    return new Line(TEXT.get(key), values, TEXT.get(key + ".help"));
  }
}
