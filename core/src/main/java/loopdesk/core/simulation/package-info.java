/** Scenarios, the cyclic scheduler and the simulated CPU. */
@NullMarked
package loopdesk.core.simulation;

import org.jspecify.annotations.NullMarked;
