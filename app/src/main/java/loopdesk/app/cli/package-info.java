/** The command line. Commands parse, call core or plc-link, and print. */
@NullMarked
package loopdesk.app.cli;

import org.jspecify.annotations.NullMarked;
