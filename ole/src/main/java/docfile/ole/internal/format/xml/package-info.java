/** Office documents that are one XML file. */
@NullMarked
package docfile.ole.internal.format.xml;

import org.jspecify.annotations.NullMarked;
