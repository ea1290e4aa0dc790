/** The wizard that runs a test on a loop, and the screens of the self-tuners. */
@NullMarked
package loopdesk.app.wizard;

import org.jspecify.annotations.NullMarked;
