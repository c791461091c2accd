/** The streams that all kinds of compound file share. Start at {@link docfile.ole.DocumentInfo}. */
@NullMarked
package docfile.ole;

import org.jspecify.annotations.NullMarked;
