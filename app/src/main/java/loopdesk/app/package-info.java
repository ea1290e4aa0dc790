/** The entry point. */
@NullMarked
package loopdesk.app;

import org.jspecify.annotations.NullMarked;
