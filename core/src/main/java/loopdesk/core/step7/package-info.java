/** STEP 7's project and source formats, and how controllers are recognised in them. */
@NullMarked
package loopdesk.core.step7;

import org.jspecify.annotations.NullMarked;
