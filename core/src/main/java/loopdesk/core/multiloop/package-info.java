/** Designs for more than one signal: a cascade's two controllers, and feedforward. */
@NullMarked
package loopdesk.core.multiloop;

import org.jspecify.annotations.NullMarked;
