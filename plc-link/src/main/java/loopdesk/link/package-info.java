/** The S7 client, discovery, and the S7 server for the simulator, on one telegram codec. */
@NullMarked
package loopdesk.link;

import org.jspecify.annotations.NullMarked;
