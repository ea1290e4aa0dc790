/** The temperature controllers FB58 and FB59. */
@NullMarked
package loopdesk.core.tcont;

import org.jspecify.annotations.NullMarked;
