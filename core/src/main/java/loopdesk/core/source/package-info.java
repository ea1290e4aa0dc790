/** Whatever holds instances: choosing one, reading it, saving it back, and exporting it. */
@NullMarked
package loopdesk.core.source;

import org.jspecify.annotations.NullMarked;
