package docfile.crypt;

import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A .xls with a password.
 *
 * @param offset that of the data of the record FILEPASS
 */
record LockedWorkbook(Stored stream, long offset, int length) implements BinaryDocument.Lock {
  static final String DEFAULT_PASSWORD = "VelvetSweatshop";

  private static final int XOR = 0;
  private static final int RC4 = 1;
  private static final int LENGTH_95 = 4;
  private static final int SAMPLE = 4096;

  static @Nullable LockedWorkbook find(StorageEntry root, String name) throws IOException {
    Stored stream = Stored.find(root, name);
    long at = 0;
    while (stream != null && at + Records.HEAD <= stream.size()) {
      ByteBuffer head = stream.read(at, Records.HEAD);
      int type = head.getChar();
      int length = head.getChar();
      if (type == Records.FILEPASS) {
        return new LockedWorkbook(stream, at + Records.HEAD, length);
      }
      at = type == Records.EOF ? stream.size() : at + Records.HEAD + length;
    }
    return null;
  }

  @Override
  public String defaultPassword() {
    return DEFAULT_PASSWORD;
  }

  @Override
  public BinaryKey unlock(char[] password, Secrets secrets) throws IOException {
    ByteBuffer data = stream.read(offset, length);
    int scheme = length > LENGTH_95 ? data.getChar() : XOR;
    if (scheme == RC4) {
      return Rc4.unlock(Rc4.Header.read(stream, offset + 2, length - 2), password, secrets);
    }
    if (scheme != XOR || data.remaining() < LENGTH_95) {
      throw stream.malformed("the record of its password is malformed");
    }
    return Xor.unlock(data.getChar(), data.getChar(), password, secrets);
  }

  @Override
  public void planCopy(BinaryKey key, PlainCopy copy) throws IOException {
    planRecords(stream, offset + length, key, copy);
    List<Entry> others = new ArrayList<>();
    if (copy.root.child("_SX_DB_CUR").orElse(null) instanceof StorageEntry pivotCaches) {
      others.addAll(pivotCaches.children());
    }
    copy.root.child("Revision Log").ifPresent(others::add);
    copy.root.child("User Names").ifPresent(others::add);
    for (Entry entry : others) {
      if (entry instanceof StreamEntry other
          && !copy.isReplaced(other)
          && isEncrypted(new Stored(other), key)) {
        planRecords(new Stored(other), 0, key, copy);
      }
    }
  }

  private static void planRecords(Stored records, long from, BinaryKey key, PlainCopy copy)
      throws IOException {
    Records.check(records, from, key);
    copy.replace(records, records.size(), () -> new Records(records, from, key));
  }

  /**
   * LibreOffice and POI leave these streams plain. Plain records are full of zeros, and noise has
   * one in 256 bytes.
   */
  private static boolean isEncrypted(Stored records, BinaryKey key) throws IOException {
    int length = (int) Math.min(SAMPLE, records.size());
    return zerosIn(new Records(records, 0, key).readNBytes(length))
        > zerosIn(records.read(0, length).array());
  }

  private static long zerosIn(byte[] bytes) {
    return IntStream.range(0, bytes.length).filter(i -> bytes[i] == 0).count();
  }
}
