/** Layer 6: the rules that a parsed file is held to. */
@NullMarked
package docfile.internal.audit;

import org.jspecify.annotations.NullMarked;
