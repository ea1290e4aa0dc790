/** Any PID controller, known by its bindings and a description of its form. */
@NullMarked
package loopdesk.core.generic;

import org.jspecify.annotations.NullMarked;
