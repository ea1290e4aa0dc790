/** Block types that can be opened, recorded and tuned, but are not simulated. */
@NullMarked
package loopdesk.core.tableonly;

import org.jspecify.annotations.NullMarked;
