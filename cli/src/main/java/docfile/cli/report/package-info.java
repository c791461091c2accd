/** The HTML page. */
@NullMarked
package docfile.cli.report;

import org.jspecify.annotations.NullMarked;
