/** The plant as a whole: its tree on the left, its file, and the path through a day's work. */
@NullMarked
package loopdesk.app.plant;

import org.jspecify.annotations.NullMarked;
