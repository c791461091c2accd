/** The formats of mail besides that of Outlook. They are services of the search, and no API. */
@NullMarked
package docfile.mail;

import org.jspecify.annotations.NullMarked;
