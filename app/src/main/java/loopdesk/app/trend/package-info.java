/** The curve recorder: live trends and archives on screen. */
@NullMarked
package loopdesk.app.trend;

import org.jspecify.annotations.NullMarked;
