/** From a recording to parameters: import, model, proposal and report. */
@NullMarked
package loopdesk.app.tuning;

import org.jspecify.annotations.NullMarked;
