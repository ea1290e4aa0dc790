/** Follows a step response call by call, in fixed memory, for the blocks' own tuners. */
@NullMarked
package loopdesk.core.inflection;

import org.jspecify.annotations.NullMarked;
