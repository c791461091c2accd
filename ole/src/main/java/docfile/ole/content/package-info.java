/**
 * Gets embedded files and macros out of a document. Start at {@link docfile.ole.content.Document}.
 */
@NullMarked
package docfile.ole.content;

import org.jspecify.annotations.NullMarked;
