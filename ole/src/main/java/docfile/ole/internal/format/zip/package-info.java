/** ZIP archives, among them OOXML packages. */
@NullMarked
package docfile.ole.internal.format.zip;

import org.jspecify.annotations.NullMarked;
