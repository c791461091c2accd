/** A class per command: options in, one call, print. */
@NullMarked
package docfile.cli.command;

import org.jspecify.annotations.NullMarked;
