/** The offline help: the pages under docs/, and a reference made from the declarations. */
@NullMarked
package loopdesk.app.help;

import org.jspecify.annotations.NullMarked;
