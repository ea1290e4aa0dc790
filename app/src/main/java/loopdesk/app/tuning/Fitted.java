package loopdesk.app.tuning;

import java.util.List;
import loopdesk.core.report.Units;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.Verdict;

/**
 * A model with what it was made from.
 *
 * @param source names the recording
 * @param warnings of the import and the fit
 */
public record Fitted(
    Identification fit,
    Recording recording,
    String source,
    String input,
    String output,
    Units units,
    List<String> warnings) {
  /** Whether one of the warnings only says what the fit has allowed for. */
  boolean isHarmless(String warning) {
    return fit.warnings().stream()
        .anyMatch(own -> own.message().equals(warning) && own.cause().verdict() == Verdict.GOOD);
  }
}
