/** A linear process, exactly as a sampled loop meets it. */
@NullMarked
package loopdesk.core.tuning.model;

import org.jspecify.annotations.NullMarked;
