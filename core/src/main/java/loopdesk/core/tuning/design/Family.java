package loopdesk.core.tuning.design;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.model.Dynamics;

/**
 * The processes that one controller has to suit, scaled so that the first has a gain of 1. Neither
 * the sign nor the units then matter to the search.
 *
 * @param edges those at the edge of what is plausible
 * @param remote those that hold if all goes wrong at once
 * @param detailed edges that have a lag more
 */
@Internal
public record Family(
    Dynamics model, List<Dynamics> edges, List<Dynamics> remote, List<Detailed> detailed) {
  /** The factors by which these may exceed the bound on Ms − 1: at 1.4, to 1.46 and to 1.8. */
  private static final double EDGE_ALLOWANCE = 1.15;

  private static final double REMOTE_ALLOWANCE = 2;

  /** A process with a further lag. */
  public record Detailed(Dynamics process, double lag) {}

  /** The model's bound comes first. */
  List<SensitivityBound> bounds(double cycle, double ms) {
    BiFunction<List<Dynamics>, Double, Stream<SensitivityBound>> within =
        (models, allowance) ->
            models.stream()
                .distinct()
                .map(one -> new SensitivityBound(one, 0, cycle, 1 + (ms - 1) * allowance));
    return Stream.of(
            within.apply(List.of(model), 1.0),
            within.apply(edges, EDGE_ALLOWANCE),
            within.apply(remote, REMOTE_ALLOWANCE),
            detailed.stream()
                .map(
                    one ->
                        new SensitivityBound(
                            one.process(), one.lag(), cycle, 1 + (ms - 1) * EDGE_ALLOWANCE)))
        .flatMap(some -> some)
        .toList();
  }
}
