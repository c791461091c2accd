/** What the command shares with this module. */
@NullMarked
package docfile.crypt.internal;

import org.jspecify.annotations.NullMarked;
