/** The readers and writers of bytes that the public packages share. */
@NullMarked
package docfile.ole.internal;

import org.jspecify.annotations.NullMarked;
