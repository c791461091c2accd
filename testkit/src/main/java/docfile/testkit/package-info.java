/** What the tests of all modules share. */
@NullMarked
package docfile.testkit;

import org.jspecify.annotations.NullMarked;
