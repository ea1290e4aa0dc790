/**
 * Process identification, loop analysis and controller design. No threads and no I/O; times are in
 * seconds.
 */
@NullMarked
package loopdesk.core.tuning;

import org.jspecify.annotations.NullMarked;
