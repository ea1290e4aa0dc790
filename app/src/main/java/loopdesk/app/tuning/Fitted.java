package loopdesk.app.tuning;

import java.util.List;
import loopdesk.core.report.Units;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Recording;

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
    List<String> warnings) {}
