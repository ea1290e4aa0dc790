/** Models of the plant, for the simulator. */
@NullMarked
package loopdesk.core.process;

import org.jspecify.annotations.NullMarked;
