/** Word up to 2003. */
@NullMarked
package docfile.ole.internal.format.word;

import org.jspecify.annotations.NullMarked;
