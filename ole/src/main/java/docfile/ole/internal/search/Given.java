package docfile.ole.internal.search;

import org.jspecify.annotations.Nullable;

/**
 * What the user gave for documents that do not tell.
 *
 * @param codePage that of names in a file that states none, or 0
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Given(char @Nullable [] password, int codePage) {
  public static final Given NONE = new Given(null, 0);
}
