/** Tests that Loopdesk runs on a loop, within limits, and takes back afterwards. */
@NullMarked
package loopdesk.core.guided;

import org.jspecify.annotations.NullMarked;
