/** Cleaning: undoes, or leaves out, what sensors and historians did to a record. */
@NullMarked
package loopdesk.core.tuning.clean;

import org.jspecify.annotations.NullMarked;
