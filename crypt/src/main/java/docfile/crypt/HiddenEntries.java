package docfile.crypt;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The stream in which CryptoAPI keeps the property sets, and a workbook's objects. */
final class HiddenEntries {
  private static final int LARGEST_TABLE = 1 << 20;
  private static final int LONGEST_NAME = 31;
  private static final int IS_STREAM = 1;

  /** A run of RC4 has no random access, so a storage is read in memory. */
  private static final int MOST_STORAGE_BYTES = 8 << 20;

  private final Stored holder;
  private final Rc4 key;
  private final Map<String, Hidden> entries = new LinkedHashMap<>();

  private record Hidden(String name, boolean isStream, Runs.Part part) {}

  HiddenEntries(Stored holder, Rc4 key) throws IOException {
    this.holder = holder;
    this.key = key;
    ByteBuffer start = key.decrypt(0, holder.read(0, 8));
    long offset = Integer.toUnsignedLong(start.getInt());
    long size = Integer.toUnsignedLong(start.getInt());
    holder.requireRange(offset, size);
    ByteBuffer table = key.decrypt(0, holder.read(offset, (int) Math.min(size, LARGEST_TABLE)));
    long unclaimed = holder.size();
    try {
      for (long count = Integer.toUnsignedLong(table.getInt()); count > 0; count--) {
        Hidden entry = readEntry(table);
        unclaimed -= entry.part.length();
        if (unclaimed < 0 || entries.put(Entry.foldCase(entry.name), entry) != null) {
          throw holder.malformed("the entries of its table overlap or repeat");
        }
      }
    } catch (BufferUnderflowException e) {
      throw holder.malformed(
          size > LARGEST_TABLE
              ? "its table has more than the limit of " + LARGEST_TABLE + " bytes"
              : "its table is cut short");
    }
  }

  private Hidden readEntry(ByteBuffer table) throws IOException {
    long offset = Integer.toUnsignedLong(table.getInt());
    long size = Integer.toUnsignedLong(table.getInt());
    int number = table.getChar();
    byte[] name = new byte[2 * Byte.toUnsignedInt(table.get())];
    boolean isStream = (table.get() & IS_STREAM) != 0;
    table.getInt();
    holder.requireRange(offset, size);
    if (table.get(name).getChar() != 0 || name.length == 0 || name.length > 2 * LONGEST_NAME) {
      throw holder.malformed("its table has a malformed name");
    }
    return new Hidden(new String(name, UTF_16LE), isStream, Runs.Part.run(offset, size, number));
  }

  @Nullable InputStream open(String name) {
    Hidden entry = entries.get(Entry.foldCase(name));
    return entry == null || !entry.isStream ? null : open(entry);
  }

  private InputStream open(Hidden entry) {
    return new Runs(holder, key, entry.part);
  }

  void planCopy(PlainCopy copy) throws IOException {
    copy.drop(holder.entry);
    long room = MOST_STORAGE_BYTES;
    for (Hidden entry : entries.values()) {
      if (copy.root.child(entry.name).filter(copy::isReplaced).isPresent()) {
        throw holder.malformed("its table names the document's own stream");
      }
      long size = entry.part.length();
      StorageEntry storage = entry.isStream || size > room ? null : asStorage(entry);
      if (storage != null) {
        room -= size;
        copy.add(entry.name, storage);
      } else {
        copy.add(entry.name, size, () -> open(entry));
      }
      if (storage == null && !entry.isStream) {
        copy.problems.add(
            "the storage "
                + entry.name.replaceAll("[^ -~]", "?")
                + " is decrypted, but kept as one stream, since "
                + (size > room ? "it is too large to take apart" : "it is no sound compound file"));
      }
    }
  }

  private @Nullable StorageEntry asStorage(Hidden entry) throws IOException {
    byte[] bytes = open(entry).readAllBytes();
    try {
      StorageEntry root = CompoundFile.open(bytes).root();
      long unclaimed = bytes.length;
      for (Entry inner : root.walk().toList()) {
        inner.verify();
        unclaimed -= inner instanceof StreamEntry stream ? stream.size() : 0;
      }
      return unclaimed < 0 ? null : root;
    } catch (CompoundFileException e) {
      return null;
    }
  }
}
