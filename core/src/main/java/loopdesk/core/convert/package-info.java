/** Turns a loop into the same controller on another block, through the two types' profiles. */
@NullMarked
package loopdesk.core.convert;

import org.jspecify.annotations.NullMarked;
