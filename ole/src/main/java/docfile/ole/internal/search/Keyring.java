package docfile.ole.internal.search;

import docfile.CompoundFileException;
import docfile.StorageEntry;
import docfile.internal.text.Refusals;
import docfile.ole.Protection;
import docfile.ole.internal.bytes.Passwords;
import docfile.ole.internal.bytes.Streams;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The password of one search, and the hashing that it may still spend on trying it. */
final class Keyring {
  private final char @Nullable [] password;
  private final long limit;
  private long rounds;
  private boolean used;

  Keyring(char @Nullable [] password, Limits limits) {
    this.password = password;
    limit = limits.maxKeyRounds();
  }

  /** Someone who gives the password of the document itself is ready to wait for that one key. */
  Passwords.@Nullable Opened open(StorageEntry document, boolean isOutermost) throws IOException {
    boolean isFree = isOutermost && !used && password != null;
    used = true;
    return Passwords.tryOn(document, password, isFree ? asked -> {} : this::pay);
  }

  private void pay(long asked) throws CompoundFileException {
    if (asked > limit - rounds) {
      throw Streams.overLimit(
          "it has a password, and the "
              + asked
              + " rounds that a try takes would pass the limit of "
              + limit
              + Refusals.OF_ROUNDS);
    }
    rounds += asked;
  }

  Protection outcomeOf(Passwords.@Nullable Opened opened) {
    if (opened == null) {
      return password == null ? Protection.NEEDS_PASSWORD : Protection.WRONG_PASSWORD;
    }
    return opened.byDefault() ? Protection.OPENED_BY_DEFAULT : Protection.OPENED_BY_PASSWORD;
  }
}
