/** Measured values as every step of tuning handles them, and what the steps remark about them. */
@NullMarked
package loopdesk.core.tuning.signal;

import org.jspecify.annotations.NullMarked;
