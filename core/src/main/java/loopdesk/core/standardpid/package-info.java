/** PID_CP and PID_ES of Standard PID Control, as far as they are published. */
@NullMarked
package loopdesk.core.standardpid;

import org.jspecify.annotations.NullMarked;
