package docfile.crypt;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import docfile.StorageEntry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The streams of an encrypted package. */
final class Layout {
  static final String INFO = "EncryptionInfo";
  static final String PACKAGE = "EncryptedPackage";

  /** The plain size comes before the cipher text. */
  static final int SIZE_BYTES = Long.BYTES;

  static final int SEGMENT = 4096;

  /** So many bytes are read and written at a time. */
  static final int BATCH = 16 * SEGMENT;

  private static final String SPACES = "\6DataSpaces";
  private static final String SPACE = "StrongEncryptionDataSpace";
  private static final String TRANSFORM = "StrongEncryptionTransform";

  private Layout() {}

  /** Whether it is an encrypted package, or what is left of one. */
  static boolean isIn(StorageEntry root) {
    return root.child(INFO).isPresent() || root.child(PACKAGE).isPresent() || isRightsManaged(root);
  }

  static boolean isRightsManaged(StorageEntry root) {
    return root.find(SPACES + "/DataSpaceInfo/DRMEncryptedDataSpace").isPresent()
        || root.find(SPACES + "/DataSpaceInfo/\tDRMDataSpace").isPresent();
  }

  /** They are the same in every file that has a password. */
  static void writeDataSpaces(StorageEntry root) throws IOException {
    StorageEntry spaces = root.createStorage(SPACES);
    spaces.putStream("Version", fields("Microsoft.Container.DataSpaces", 1, 1, 1));
    spaces.putStream("DataSpaceMap", fields(8, 1, 104, 1, 0, PACKAGE, SPACE));
    spaces.createStorage("DataSpaceInfo").putStream(SPACE, fields(8, 1, TRANSFORM));
    spaces
        .createStorage("TransformInfo")
        .createStorage(TRANSFORM)
        .putStream(
            "\6Primary",
            fields(
                88,
                1,
                "{FF9A3F03-56EF-4613-BDD5-5A41C1D07246}",
                "Microsoft.Container.EncryptionTransform",
                1,
                1,
                1,
                0,
                0,
                0,
                4));
  }

  /** Numbers, and texts with their length and padding. */
  private static byte[] fields(Object... values) {
    ByteBuffer bytes = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
    for (Object value : values) {
      if (value instanceof String text) {
        bytes
            .putInt(2 * text.length())
            .put(text.getBytes(UTF_16LE))
            .put(new byte[text.length() % 2 * 2]);
      } else {
        bytes.putInt((Integer) value);
      }
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }
}
