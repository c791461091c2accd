/** Outlook messages, and the MIME and S/MIME that they may hold. */
@NullMarked
package docfile.ole.internal.format.mail;

import org.jspecify.annotations.NullMarked;
