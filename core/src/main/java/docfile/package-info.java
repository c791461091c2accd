/** Reads, edits and writes compound files. Start at {@link docfile.CompoundFile}. */
@NullMarked
package docfile;

import org.jspecify.annotations.NullMarked;
