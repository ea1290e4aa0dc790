/**
 * Every change to a CPU: planned, foretold, checked before each stage, read back, and taken back
 * where a test or a route through manual does not reach its end.
 */
@NullMarked
package loopdesk.core.write;

import org.jspecify.annotations.NullMarked;
