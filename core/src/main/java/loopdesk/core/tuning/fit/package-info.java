/** Fitting: by simulation error and by prediction error, with only the terms the data call for. */
@NullMarked
package loopdesk.core.tuning.fit;

import org.jspecify.annotations.NullMarked;
