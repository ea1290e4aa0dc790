/** Curves on screen: ChartFX draws the lines, and a canvas below it the scales. */
@NullMarked
package loopdesk.app.chart;

import org.jspecify.annotations.NullMarked;
