/** The source of VBA projects. */
@NullMarked
package docfile.ole.vba;

import org.jspecify.annotations.NullMarked;
