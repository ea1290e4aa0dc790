package loopdesk.core.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import loopdesk.core.base.Numbers;

/** Looks for reasons not to trust a fit. */
final class Doubts {
  private static final int FEW_LEVELS = 7;

  private Doubts() {}

  static List<FitWarning> about(
      Candidates candidates,
      Candidate fit,
      Scatter scatter,
      Estimate gain,
      List<ProcessModel> alternatives,
      double spread) {
    Fitter fitter = candidates.fitter();
    if (!responds(fitter, candidates.closest())) {
      return List.of(FitWarning.of(FitWarning.Cause.NO_RESPONSE, "noResponse"));
    }
    Samples samples = fitter.samples;
    ProcessModel model = fit.model();
    double[] errors = fitter.errors(model);
    double total = total(samples);

    List<FitWarning> warnings = new ArrayList<>();
    double misfit = Math.max(0, fit.squares() - samples.size() * scatter.noise() * scatter.noise());
    if ((misfit > 0.03 * total && scatter.memory() > 3) || fit.squares() > 0.5 * total) {
      warnings.add(
          FitWarning.of(
              FitWarning.Cause.POOR_FIT, "poor", Math.round(100 * (1 - fit.squares() / total))));
    }
    double curved = nonLinearPart(samples, model, errors);
    if (curved > 0.35 * fit.squares()
        && curved > 0.003 * total
        && curved > 8 * scatter.variance() * Math.min(scatter.memory(), samples.size() / 40.0)) {
      warnings.add(FitWarning.of(FitWarning.Cause.NON_LINEAR, "nonLinear"));
    }
    double needed =
        model.integrating()
            ? 3 * (model.deadTime() + model.lag1())
            : model.deadTime() + 2 * (model.lag1() + model.lag2());
    if (samples.watched() < needed) {
      warnings.add(
          FitWarning.of(
              FitWarning.Cause.TOO_SHORT,
              "short",
              Numbers.showSeconds(samples.watched()),
              Numbers.showSeconds(1.5 * needed)));
    } else if (alternatives.stream()
        .anyMatch(
            other ->
                model.integrating()
                    && !other.integrating()
                    && other.lag1() < 2 * samples.watched())) {
      warnings.add(FitWarning.of(FitWarning.Cause.TOO_SHORT, "faint"));
    }
    long levels = Arrays.stream(samples.output).distinct().limit(FEW_LEVELS).count();
    if (levels < FEW_LEVELS && fit.squares() > 1e-3 * total) {
      warnings.add(FitWarning.of(FitWarning.Cause.COARSE, "levels", levels));
    } else if (!model.integrating()
        && model.lag1() + model.lag2() + model.deadTime() < 2 * samples.step) {
      warnings.add(
          FitWarning.of(FitWarning.Cause.COARSE, "coarse", Numbers.showSeconds(samples.step)));
    } else if (warnings.isEmpty() && (gain.relativeError() > 0.25 || spread > 0.6)) {
      warnings.add(FitWarning.of(FitWarning.Cause.UNCERTAIN, "uncertain"));
    }
    return warnings;
  }

  private static boolean responds(Fitter fitter, Candidate closest) {
    double unit = Scatter.of(fitter, closest.model()).unit();
    return fitter.residuals.withoutInput() - closest.squares() > 20 * unit
        || closest.squares() < 0.03 * total(fitter.samples);
  }

  /** The sum of the output's squared distances from its mean. */
  static double total(Samples samples) {
    double[] centred = samples.output.clone();
    Residuals.centre(centred);
    return Residuals.dot(centred, centred);
  }

  /** The squared error that goes away if the gain may depend on the input's level and direction. */
  static double nonLinearPart(Samples samples, ProcessModel model, double[] errors) {
    double[] level = Arrays.stream(samples.level).map(u -> u / samples.inputRange).toArray();
    double[] rises = new double[level.length];
    for (int i = 0; i < level.length; i++) {
      rises[i] =
          i == 0 ? Math.max(0, level[0]) : rises[i - 1] + Math.max(0, level[i] - level[i - 1]);
    }
    BiFunction<double[], ProcessModel, double[]> respond =
        (input, to) -> {
          double[] response = new double[samples.size()];
          Residuals.respond(samples.withLevels(input), to, response);
          return response;
        };
    // The fit has bent its times to the non-linearity, so they must be free to move back.
    Stream<double[]> linear =
        Stream.of(
                model,
                Parameter.LAG1.set(model, 1.02 * model.lag1()),
                model.withDeadTime(model.deadTime() + samples.step / 2))
            .map(near -> respond.apply(level, near));
    Stream<double[]> curved =
        Stream.of(
                Arrays.stream(level).map(u -> u * u).toArray(),
                Arrays.stream(level).map(u -> u * u * u).toArray(),
                rises)
            .map(input -> respond.apply(input, model));
    List<double[]> basis = new ArrayList<>();
    double explained = 0;
    for (double[] response : Stream.concat(linear, curved).toList()) {
      Residuals.centre(response);
      double whole = Residuals.dot(response, response);
      basis.forEach(unit -> Residuals.remove(unit, response));
      double rest = Residuals.dot(response, response);
      if (rest > 1e-9 * whole) {
        Residuals.scale(response, 1 / Math.sqrt(rest));
        basis.add(response);
        explained += Math.pow(Residuals.dot(response, errors), 2);
      }
    }
    return explained;
  }
}
