package loopdesk.core.multiloop;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Identifier;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.Verdict;

/**
 * Both processes of a cascade, from one test: a step of the valve, or of the inner setpoint, with
 * the outer loop in manual.
 *
 * @param inner from the valve to the inner process variable
 * @param outer from there to the outer process variable
 */
@Internal
public record CascadeFit(Identification inner, Identification outer) {
  private static final Texts TEXT = Texts.of("multiloop");

  /**
   * @param outer whose input is the inner process variable
   * @throws InputException if either cannot be fitted; the message says which
   */
  public static CascadeFit of(Recording inner, Recording outer, Progress progress) {
    Identification first =
        named(
            "of.inner",
            () ->
                Identifier.identify(inner, null, (done, step) -> progress.report(done / 2, step)));
    // The inner process variable does not hold between samples, as an output does.
    double[] measured = outer.input();
    double[] between = new double[measured.length];
    Arrays.setAll(between, i -> (measured[i] + measured[Math.min(i + 1, measured.length - 1)]) / 2);
    Recording second =
        new Recording(outer.time(), between, outer.output())
            .withSetpoint(outer.setpoint())
            .withManual(outer.manual());
    return new CascadeFit(
        first,
        named(
            "of.outer",
            () ->
                Identifier.identify(
                    second, null, (done, step) -> progress.report(0.5 + done / 2, step))));
  }

  static <T> T named(String key, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException refused) {
      throw new InputException(TEXT.get(key, String.valueOf(refused.getMessage())), refused);
    }
  }

  /** The worse of the two. */
  public Verdict verdict() {
    return Collections.max(List.of(inner.verdict(), outer.verdict()));
  }

  public List<String> warnings() {
    return Stream.concat(
            inner.warnings().stream().map(warning -> TEXT.get("of.inner", warning.message())),
            outer.warnings().stream().map(warning -> TEXT.get("of.outer", warning.message())))
        .toList();
  }
}
