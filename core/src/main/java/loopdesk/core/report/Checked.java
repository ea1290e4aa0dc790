package loopdesk.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.check.Conclusion;
import loopdesk.core.check.Outcome;
import loopdesk.core.check.SetpointResponse;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;

/**
 * The responses before and after new parameters, as figures and charts. A prediction appears only
 * under its own name.
 *
 * @param before null if none was measured
 * @param block for its limits; null if they are not known
 * @param routine sentences on how it ran at a constant setpoint, before and after
 */
@Internal
public record Checked(
    @Nullable SetpointResponse before,
    Outcome outcome,
    @Nullable TunedBlock block,
    Units units,
    List<String> routine) {
  private static final Texts TEXT = Texts.of("check");

  /** Null unless the figures are those of the new parameters and nothing else. */
  private @Nullable SetpointResponse after() {
    return outcome.conclusion().isDecided() ? outcome.measured() : null;
  }

  public Figures figures() {
    List<String> headings = new ArrayList<>(List.of("", TEXT.get("before"), TEXT.get("after")));
    List<Optional<SetpointResponse>> columns =
        new ArrayList<>(List.of(Optional.ofNullable(before), Optional.ofNullable(after())));
    if (outcome.predicted() != null) {
      headings.add(TEXT.get("predicted"));
      columns.add(Optional.of(outcome.predicted()));
    }
    BiFunction<String, Function<SetpointResponse, String>, Figures.Line> line =
        (key, figure) ->
            new Figures.Line(
                TEXT.get(key),
                columns.stream()
                    .map(
                        one ->
                            one.map(figure)
                                .orElse(key.equals("step") ? TEXT.get("notMeasured") : "–"))
                    .toList(),
                TEXT.get(key + ".help"));
    List<Figures.Line> lines = new ArrayList<>();
    lines.add(line.apply("step", one -> (one.size() > 0 ? "+" : "") + shown(one.size())));
    lines.add(line.apply("overshoot", one -> least(one) + Figures.perCent(one.overshoot())));
    lines.add(line.apply("settling", one -> least(one) + seconds(one.settling())));
    lines.add(line.apply("iae", one -> least(one) + seconds(one.iae())));
    TunedBlock limits = block;
    if (limits != null) {
      lines.add(
          line.apply(
              "limited",
              one ->
                  Double.isNaN(one.output()[0])
                      ? "–"
                      : TEXT.get(one.atLimit(limits) > 0 ? "yes" : "no")));
    }
    return new Figures(headings, lines);
  }

  private String shown(double value) {
    return Units.show(value, units.output());
  }

  private static String seconds(double value) {
    return value < 1000 ? Units.show(value, "s") : Units.show(value / 60, "min");
  }

  private static String least(SetpointResponse response) {
    return response.isSettled() ? "" : "≥ ";
  }

  /** The latest response beside its prediction, in the loop's units; none before a step. */
  public List<Chart> againstPrediction() {
    SetpointResponse measured = outcome.measured();
    if (measured == null) {
      return List.of();
    }
    List<Curve> curves = new ArrayList<>();
    curves.add(new Curve(Texts.of("report").get("measured"), Chart.Look.MEASURED, measured));
    Optional.ofNullable(outcome.predicted())
        .ifPresent(one -> curves.add(new Curve(TEXT.get("predicted"), Chart.Look.PRESENT, one)));
    return pair(
        Texts.of("report").get("setpointStep", shown(measured.size())),
        curves,
        Charts.axis("processValue", units.output()),
        share -> measured.from() + share * measured.size(),
        Charts.axis("output", units.input()),
        SetpointResponse::output);
  }

  /** The newest samples, for as long as there is no step among them. */
  public List<Chart> waiting(Recording recent) {
    List<Chart> pair =
        Charts.ofFit(
            recent,
            null,
            Charts.axis("output", units.input()),
            Charts.axis("processValue", units.output()));
    Chart first = pair.get(0);
    return List.of(
        new Chart("", first.xLabel(), first.yLabel(), false, first.lines()), pair.get(1));
  }

  /** Both measurements as if their steps had been alike; none unless there is one from before. */
  public List<Chart> beforeAndAfter() {
    if (before == null) {
      return List.of();
    }
    List<Curve> curves = new ArrayList<>();
    curves.add(new Curve(TEXT.get("before"), Chart.Look.PRESENT, before));
    Optional.ofNullable(after())
        .ifPresent(one -> curves.add(new Curve(TEXT.get("after"), Chart.Look.PROPOSED, one)));
    return pair(
        TEXT.get("heading"),
        curves,
        TEXT.get("ofStep"),
        share -> 100 * share,
        TEXT.get("outputPerStep"),
        one -> {
          double last = one.output()[one.output().length - 1];
          return Arrays.stream(one.output()).map(u -> (u - last) / one.size()).toArray();
        });
  }

  private record Curve(String name, Chart.Look look, SetpointResponse response) {}

  private static List<Chart> pair(
      String title,
      List<Curve> curves,
      String valueAxis,
      DoubleUnaryOperator value,
      String outputAxis,
      Function<SetpointResponse, double[]> output) {
    double end = curves.stream().mapToDouble(one -> one.response.seconds()).max().orElseThrow();
    double unit = Charts.timeUnit(end);
    double goal = value.applyAsDouble(1);
    List<Chart.Line> values = new ArrayList<>();
    values.add(
        new Chart.Line(
            "", Chart.Look.GUIDE, new double[] {0, end / unit}, new double[] {goal, goal}));
    List<Chart.Line> outputs = new ArrayList<>();
    for (Curve curve : curves) {
      double[] time = curve.response.time();
      double[] shown = Arrays.stream(curve.response.share()).map(value).toArray();
      values.add(Chart.Line.reduced(curve.name, curve.look, time, shown).inUnitsOf(unit));
      outputs.add(
          Chart.Line.reduced("", curve.look, time, output.apply(curve.response)).inUnitsOf(unit));
    }
    String time = Charts.timeAxis(unit);
    return List.of(
        new Chart(title, time, valueAxis, false, values),
        new Chart("", time, outputAxis, false, outputs));
  }

  /** Its part of a report. */
  String html() {
    return Html.tag("h2", TEXT.get("heading"))
        + "<p>"
        + Html.tag(
            "b",
            outcome.conclusion() == Conclusion.WAITING
                    || outcome.conclusion() == Conclusion.UNSETTLED
                ? TEXT.get("after.none")
                : outcome.conclusion().text())
        + "</p>\n"
        + Html.table(figures())
        + (before == null ? Html.tag("p", TEXT.get("before.none")) : "")
        + routine.stream().map(line -> Html.tag("p", line)).collect(Collectors.joining())
        + Html.tag("p", TEXT.get("comparable"))
        + Stream.of(beforeAndAfter(), againstPrediction())
            .filter(pair -> !pair.isEmpty())
            .map(Html::figure)
            .collect(Collectors.joining());
  }
}
