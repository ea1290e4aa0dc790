/** Modular PID Control, where a loop is an algorithm and an output stage. Neither is simulated. */
@NullMarked
package loopdesk.core.modular;

import org.jspecify.annotations.NullMarked;
