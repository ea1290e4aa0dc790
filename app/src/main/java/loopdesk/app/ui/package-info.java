/** What all screens share: controls, dialogs, background jobs, theme and settings. */
@NullMarked
package loopdesk.app.ui;

import org.jspecify.annotations.NullMarked;
