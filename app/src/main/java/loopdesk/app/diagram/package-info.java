/** Live block diagrams of the controllers. */
@NullMarked
package loopdesk.app.diagram;

import org.jspecify.annotations.NullMarked;
