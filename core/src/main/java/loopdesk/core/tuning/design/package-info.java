/** Design: the search for the controller with the least load error within its bounds. */
@NullMarked
package loopdesk.core.tuning.design;

import org.jspecify.annotations.NullMarked;
