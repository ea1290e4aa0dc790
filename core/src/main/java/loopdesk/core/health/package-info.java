/**
 * Says what is wrong with one loop, from routine data. Start reading at {@link
 * loopdesk.core.health.Examination}.
 */
@NullMarked
package loopdesk.core.health;

import org.jspecify.annotations.NullMarked;
