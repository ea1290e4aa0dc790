/** PID_Compact of the S7-1200 and S7-1500, from version 2. */
@NullMarked
package loopdesk.core.compact;

import org.jspecify.annotations.NullMarked;
