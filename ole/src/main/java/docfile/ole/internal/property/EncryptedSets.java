package docfile.ole.internal.property;

import docfile.StorageEntry;
import docfile.internal.text.Refusals;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a document with a password keeps its properties, if not in the usual streams. */
public final class EncryptedSets {
  private static final String PACKAGE = "EncryptedPackage";
  private static final String SUMMARY = "\5SummaryInformation";

  /** The stream that holds them, by the stream of the document. */
  private static final Map<String, String> HOLDERS =
      Map.of(
          "WordDocument",
          "encryption",
          "Workbook",
          "encryption",
          "PowerPoint Document",
          "EncryptedSummary");

  private EncryptedSets() {}

  public static boolean areInPackage(StorageEntry storage) {
    return storage.child(PACKAGE).isPresent();
  }

  /** Some programs that remove a password leave the holder behind, beside plain sets. */
  public static boolean areInHolder(StorageEntry storage) {
    return storage.child(SUMMARY).isEmpty() && holderIn(storage) != null;
  }

  private static @Nullable String holderIn(StorageEntry storage) {
    for (Map.Entry<String, String> holder : HOLDERS.entrySet()) {
      if (storage.child(holder.getValue()).isPresent()
          && storage.child(holder.getKey()).isPresent()) {
        return holder.getValue();
      }
    }
    return null;
  }

  /** A value would be written in clear, and where Office does not look. */
  public static void requireWritable(StorageEntry storage) throws IOException {
    if (areInPackage(storage) || areInHolder(storage)) {
      requireNone(storage);
    }
  }

  public static void requireNone(StorageEntry storage) throws IOException {
    String holder = areInPackage(storage) ? PACKAGE : holderIn(storage);
    if (holder != null) {
      throw new IOException(
          "its properties are encrypted within the stream "
              + holder
              + ", and cannot be changed there; "
              + Refusals.DECRYPT);
    }
  }
}
