/** Builds the app image and the installers. Run from the project's root. */
@NullMarked
package loopdesk.installer;

import org.jspecify.annotations.NullMarked;
