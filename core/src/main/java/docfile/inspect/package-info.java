/** Checks, repairs and recovers compound files. Start at {@link docfile.inspect.Inspection}. */
@NullMarked
package docfile.inspect;

import org.jspecify.annotations.NullMarked;
