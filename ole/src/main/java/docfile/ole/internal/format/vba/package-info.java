/** VBA projects. */
@NullMarked
package docfile.ole.internal.format.vba;

import org.jspecify.annotations.NullMarked;
