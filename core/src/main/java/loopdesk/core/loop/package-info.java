/** A loop as the user keeps it, and its file. */
@NullMarked
package loopdesk.core.loop;

import org.jspecify.annotations.NullMarked;
