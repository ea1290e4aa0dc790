/** The one interface to a CPU, real or simulated, and the safe way to write through it. */
@NullMarked
package loopdesk.core.plc;

import org.jspecify.annotations.NullMarked;
