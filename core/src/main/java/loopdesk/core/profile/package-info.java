/**
 * What the rest of Loopdesk may ask about a controller. Each type answers beside its declaration.
 */
@NullMarked
package loopdesk.core.profile;

import org.jspecify.annotations.NullMarked;
