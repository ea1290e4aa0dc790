/** Variables, block layouts, instance bytes, S7 literals and findings. */
@NullMarked
package loopdesk.core.db;

import org.jspecify.annotations.NullMarked;
