/**
 * A loop's parameter page and its table of variables, both derived from the block's declaration.
 */
@NullMarked
package loopdesk.app.parameters;

import org.jspecify.annotations.NullMarked;
