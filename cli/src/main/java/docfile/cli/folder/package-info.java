/** Folders of saved streams, objects and remnants, and the way back. */
@NullMarked
package docfile.cli.folder;

import org.jspecify.annotations.NullMarked;
