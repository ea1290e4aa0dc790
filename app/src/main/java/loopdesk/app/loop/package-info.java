/** The page of one loop: its banner, operate bar, findings and tabs, with the trend below. */
@NullMarked
package loopdesk.app.loop;

import org.jspecify.annotations.NullMarked;
