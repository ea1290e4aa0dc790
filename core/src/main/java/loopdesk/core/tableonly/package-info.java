/** Kept for those who use its one class. */
@NullMarked
package loopdesk.core.tableonly;

import org.jspecify.annotations.NullMarked;
