/**
 * From a recording to a block's parameters. This package has the words that callers use, and the
 * entry points {@link loopdesk.core.tuning.Identifier} and {@link loopdesk.core.tuning.Designer}.
 * The work is done, in this order, in {@code clean}, {@code segment}, {@code fit}, {@code doubt}
 * and {@code design}; {@link loopdesk.core.tuning.TunedBlock} maps the result onto a block by its
 * profile. No threads and no I/O; times are in seconds.
 */
@NullMarked
package loopdesk.core.tuning;

import org.jspecify.annotations.NullMarked;
