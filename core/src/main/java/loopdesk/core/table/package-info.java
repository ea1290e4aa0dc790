/**
 * Reads tables of measurements as people and their tools save them, and turns them into signals
 * over time.
 */
@NullMarked
package loopdesk.core.table;

import org.jspecify.annotations.NullMarked;
