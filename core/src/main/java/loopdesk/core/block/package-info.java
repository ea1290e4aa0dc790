/** The controller blocks, one class each, stepped by the caller. */
@NullMarked
package loopdesk.core.block;

import org.jspecify.annotations.NullMarked;
