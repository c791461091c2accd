/** A class or a small package for each format, and the one list of them. */
@NullMarked
package docfile.ole.internal.format;

import org.jspecify.annotations.NullMarked;
