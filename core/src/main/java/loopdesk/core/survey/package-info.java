/**
 * The health of many loops: reading them, what they have in common, and the report. Start reading
 * at {@link loopdesk.core.survey.Survey}.
 */
@NullMarked
package loopdesk.core.survey;

import org.jspecify.annotations.NullMarked;
