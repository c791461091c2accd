/**
 * Office documents with a password. {@link docfile.crypt.EncryptedDocument} writes a plain copy of
 * any. For OOXML, {@link docfile.crypt.EncryptedPackage} reads one, and {@link
 * docfile.crypt.EncryptingOutputStream} writes one.
 */
@NullMarked
package docfile.crypt;

import org.jspecify.annotations.NullMarked;
