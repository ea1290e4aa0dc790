/**
 * Measures a loop's setpoint responses before and after new parameters, and compares the one after
 * with the prediction. Start reading at {@link loopdesk.core.check.Watch}.
 */
@NullMarked
package loopdesk.core.check;

import org.jspecify.annotations.NullMarked;
