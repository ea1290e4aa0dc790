/** The window's frame: menus, the list on the left, the start page and the status bar. */
@NullMarked
package loopdesk.app.shell;

import org.jspecify.annotations.NullMarked;
