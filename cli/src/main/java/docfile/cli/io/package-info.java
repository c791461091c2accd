/** The console, progress, statuses, inputs, and outputs that appear whole. */
@NullMarked
package docfile.cli.io;

import org.jspecify.annotations.NullMarked;
