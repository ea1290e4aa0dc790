/** Choosing segments: whether anything excited the process, and in which stretches. */
@NullMarked
package loopdesk.core.tuning.segment;

import org.jspecify.annotations.NullMarked;
