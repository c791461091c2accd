/**
 * Password-protected OOXML: {@link docfile.crypt.EncryptedPackage} reads it, and {@link
 * docfile.crypt.EncryptingOutputStream} writes it.
 */
@NullMarked
package docfile.crypt;

import org.jspecify.annotations.NullMarked;
