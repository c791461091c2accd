/** Slices, readers, writers, code pages and inflation. */
@NullMarked
package docfile.ole.internal.bytes;

import org.jspecify.annotations.NullMarked;
