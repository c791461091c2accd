package docfile.crypt;

import docfile.StorageEntry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A .doc, .xls or .ppt whose password is known. */
final class BinaryDocument {
  private final StorageEntry root;
  private final Map<Lock, BinaryKey> keys = new LinkedHashMap<>();
  private final List<String> unopened = new ArrayList<>();

  /** The streams of one program. A workbook for both Excel 95 and 97 has two sets. */
  interface Lock {
    /** The stream that tells of the password. */
    Stored stream();

    /** With which its program opens it unasked. */
    @Nullable String defaultPassword();

    BinaryKey unlock(char[] password, Secrets secrets) throws IOException;

    /** Checks all offsets and lengths, so that damage shows before anything is written. */
    void planCopy(BinaryKey key, PlainCopy copy) throws IOException;

    /** The name of the stream in which CryptoAPI may hide others. */
    default String holder() {
      return "encryption";
    }
  }

  private static List<Lock> locksIn(StorageEntry root) throws IOException {
    return Stream.<@Nullable Lock>of(
            LockedWord.find(root),
            LockedWorkbook.find(root, "Workbook"),
            LockedWorkbook.find(root, "Book"),
            LockedSlides.find(root))
        .filter(Objects::nonNull)
        .toList();
  }

  static boolean isIn(StorageEntry root) throws IOException {
    return !locksIn(root).isEmpty();
  }

  /** Checks the password alone. Null tries the default one. */
  BinaryDocument(StorageEntry root, char @Nullable [] password, Secrets secrets)
      throws IOException {
    this.root = root;
    root.verify();
    List<Lock> locks = locksIn(root);
    if (locks.isEmpty()) {
      throw new DecryptionException(
          DecryptionException.Reason.NOT_ENCRYPTED,
          "it is not an encrypted Office document, so there is nothing to decrypt");
    }
    for (Lock lock : locks) {
      BinaryKey key = keyOf(lock, password, secrets);
      if (key != null) {
        keys.put(lock, key);
      } else {
        unopened.add(
            "the stream "
                + lock.stream().entry.name()
                + " has another password, and stays encrypted");
      }
    }
    if (keys.isEmpty()) {
      throw password == null ? Faults.passwordNeeded() : Faults.wrongPassword();
    }
  }

  private static @Nullable BinaryKey keyOf(Lock lock, char @Nullable [] password, Secrets secrets)
      throws IOException {
    String unasked = lock.defaultPassword();
    char[] tried = password == null && unasked != null ? unasked.toCharArray() : password;
    try {
      return tried == null ? null : lock.unlock(tried, secrets);
    } catch (DecryptionException e) {
      if (Faults.isWrongPassword(e)) {
        return null;
      }
      throw e;
    }
  }

  PlainCopy plainCopy() throws IOException {
    PlainCopy copy = new PlainCopy(root);
    copy.problems.addAll(unopened);
    for (Map.Entry<Lock, BinaryKey> opened : keys.entrySet()) {
      opened.getKey().planCopy(opened.getValue(), copy);
    }
    HiddenEntries hidden = hiddenEntries();
    if (hidden != null) {
      hidden.planCopy(copy);
    }
    return copy;
  }

  /** The stream decides, since the header's flag for it can be wrong. */
  @Nullable HiddenEntries hiddenEntries() throws IOException {
    for (Map.Entry<Lock, BinaryKey> opened : keys.entrySet()) {
      Stored holder = Stored.find(root, opened.getKey().holder());
      if (holder != null
          && holder.size() > 0
          && opened.getValue() instanceof Rc4 key
          && key.header.isCryptoApi()) {
        return new HiddenEntries(holder, key);
      }
    }
    return null;
  }
}
