/** Every block type by name. */
@NullMarked
package loopdesk.core.catalog;

import org.jspecify.annotations.NullMarked;
