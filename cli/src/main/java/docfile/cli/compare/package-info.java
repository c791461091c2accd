/** The differences between two files. */
@NullMarked
package docfile.cli.compare;

import org.jspecify.annotations.NullMarked;
