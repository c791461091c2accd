/** What two modules that do not need each other must both know. */
@NullMarked
package docfile.internal.service;

import org.jspecify.annotations.NullMarked;
