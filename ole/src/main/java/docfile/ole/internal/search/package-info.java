/** The interface of a format, and the one walk through a document. It names no format. */
@NullMarked
package docfile.ole.internal.search;

import org.jspecify.annotations.NullMarked;
