/**
 * The window's view models: what is open, what it is connected to, and what has been edited. FX
 * thread only.
 */
@NullMarked
package loopdesk.app.session;

import org.jspecify.annotations.NullMarked;
