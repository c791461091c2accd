/** The walk of {@code scan}. */
@NullMarked
package docfile.cli.survey;

import org.jspecify.annotations.NullMarked;
