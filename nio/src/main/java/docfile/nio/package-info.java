/** A compound file as a file system. Start at {@link docfile.nio.CompoundFileSystem}. */
@NullMarked
package docfile.nio;

import org.jspecify.annotations.NullMarked;
