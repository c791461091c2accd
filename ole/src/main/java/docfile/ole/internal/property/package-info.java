/** The values and dictionaries of property sets, as bytes. */
@NullMarked
package docfile.ole.internal.property;

import org.jspecify.annotations.NullMarked;
