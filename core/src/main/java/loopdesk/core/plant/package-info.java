/** A plant as it is kept: its CPUs, their loops, and which loop leads which. */
@NullMarked
package loopdesk.core.plant;

import org.jspecify.annotations.NullMarked;
