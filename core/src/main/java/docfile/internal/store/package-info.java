/** An open file as the API sees it, read-only or editable, for any number of threads. */
@NullMarked
package docfile.internal.store;

import org.jspecify.annotations.NullMarked;
