/** Finds an oscillation in evenly sampled signals, and measures its shape. It names no cause. */
@NullMarked
package loopdesk.core.health.cycle;

import org.jspecify.annotations.NullMarked;
