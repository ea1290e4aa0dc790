/** The DBs of the controller modules FM 355 and FM 355-2. The modules are not simulated. */
@NullMarked
package loopdesk.core.fm;

import org.jspecify.annotations.NullMarked;
