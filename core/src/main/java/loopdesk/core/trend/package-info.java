/** Samples, the recorder, archives and their reduction for drawing. */
@NullMarked
package loopdesk.core.trend;

import org.jspecify.annotations.NullMarked;
