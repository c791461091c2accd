/** Layer 2: codecs for the header, directory entries, names, times and CLSIDs. */
@NullMarked
package docfile.internal.record;

import org.jspecify.annotations.NullMarked;
