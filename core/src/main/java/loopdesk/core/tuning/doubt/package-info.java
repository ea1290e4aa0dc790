/** Doubt: which other models the data allow, and why a fit may not be trusted. */
@NullMarked
package loopdesk.core.tuning.doubt;

import org.jspecify.annotations.NullMarked;
