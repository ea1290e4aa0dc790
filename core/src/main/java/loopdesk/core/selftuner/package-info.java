/** TUN_EC, TUN_ES and the blocks around them. */
@NullMarked
package loopdesk.core.selftuner;

import org.jspecify.annotations.NullMarked;
