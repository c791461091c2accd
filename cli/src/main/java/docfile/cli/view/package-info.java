/** How entries, properties and findings look as text and as JSON. */
@NullMarked
package docfile.cli.view;

import org.jspecify.annotations.NullMarked;
