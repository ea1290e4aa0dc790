/** What every other package leans on: errors, texts, numbers and safe file access. */
@NullMarked
package loopdesk.core.base;

import org.jspecify.annotations.NullMarked;
