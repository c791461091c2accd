/** The Spark data source {@code docfile}. */
@NullMarked
package docfile.spark;

import org.jspecify.annotations.NullMarked;
