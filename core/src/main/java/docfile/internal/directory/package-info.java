/** Layer 4: the tree of storages and streams. */
@NullMarked
package docfile.internal.directory;

import org.jspecify.annotations.NullMarked;
