/** Text that core shares with the file system and the command. */
@NullMarked
package docfile.internal.text;

import org.jspecify.annotations.NullMarked;
