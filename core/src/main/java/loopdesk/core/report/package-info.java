/**
 * A tuning's result for people: tables of figures, charts, and the commissioning report made of
 * them.
 */
@NullMarked
package loopdesk.core.report;

import org.jspecify.annotations.NullMarked;
