/**
 * Finds where a program calls its controllers and what feeds their inputs, by running the owner's
 * compiled code on symbols in place of numbers. Start reading at {@link
 * loopdesk.core.wiring.Tracer}.
 */
@NullMarked
package loopdesk.core.wiring;

import org.jspecify.annotations.NullMarked;
