/** Reaching a real CPU: connecting, backups, restore points and the journal. */
@NullMarked
package loopdesk.app.online;

import org.jspecify.annotations.NullMarked;
