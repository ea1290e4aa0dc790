/** The process and scenario behind a simulated loop. */
@NullMarked
package loopdesk.app.simulator;

import org.jspecify.annotations.NullMarked;
