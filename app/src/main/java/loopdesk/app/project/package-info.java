/** STEP 7 projects and sources, comparing loops, and the overview of all loops. */
@NullMarked
package loopdesk.app.project;

import org.jspecify.annotations.NullMarked;
