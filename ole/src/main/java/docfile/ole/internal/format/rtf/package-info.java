/** RTF, and the OLE 1 objects in it. */
@NullMarked
package docfile.ole.internal.format.rtf;

import org.jspecify.annotations.NullMarked;
