/** Excel up to 2003. */
@NullMarked
package docfile.ole.internal.format.workbook;

import org.jspecify.annotations.NullMarked;
