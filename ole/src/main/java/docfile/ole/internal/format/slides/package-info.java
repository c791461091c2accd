/** PowerPoint 97-2003. */
@NullMarked
package docfile.ole.internal.format.slides;

import org.jspecify.annotations.NullMarked;
