/** Layer 5: the one parser, and read-only files on top of it. */
@NullMarked
package docfile.internal.read;

import org.jspecify.annotations.NullMarked;
