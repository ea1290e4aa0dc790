/** Surveys of many loops in the overview, what they found, and tuning a cascade. */
@NullMarked
package loopdesk.app.health;

import org.jspecify.annotations.NullMarked;
