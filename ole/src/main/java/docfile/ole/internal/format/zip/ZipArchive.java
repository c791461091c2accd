package docfile.ole.internal.format.zip;

import docfile.CompoundFileException;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.bytes.Inflation;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.search.Memory;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/** Reads a ZIP archive by its central directory, which the JDK does only for a file on disk. */
final class ZipArchive {
  static final String CONTENT_TYPES = "[Content_Types].xml";

  private static final int END = 0x06054B50;
  private static final int END_BYTES = 22;
  private static final int END_64_LOCATOR = 0x07064B50;
  private static final int LOCATOR_BYTES = 20;
  private static final int CENTRAL = 0x02014B50;
  private static final int CENTRAL_BYTES = 46;
  private static final int LOCAL = 0x04034B50;
  private static final int LOCAL_BYTES = 30;
  private static final long SEE_EXTRA = 0xFFFFFFFFL;
  private static final int DOS = 437;
  private static final int STORED = 0;
  private static final int DEFLATED = 8;
  private static final int MOST_XML_BYTES = 32 << 20;

  /** What a byte of the directory becomes, if members have the shortest names. */
  private static final int MEMORY_FOR_A_BYTE = 5;

  static final int LONGEST_NAME = 1024;
  private static final int MOST_DIRECTORY_BYTES = 16 << 20;

  private final Slice archive;
  private final List<Member> members = new ArrayList<>();
  private final Map<String, Member> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** A file in the archive. */
  record Member(
      String name,
      boolean encrypted,
      int method,
      long crc,
      long storedSize,
      long size,
      long offset) {
    boolean hasUsualMethod() {
      return method == STORED || method == DEFLATED;
    }
  }

  /** A code page of 0 is that of DOS, which the format has for names that are not UTF-8. */
  ZipArchive(Slice archive, Memory memory, int codePage) throws IOException {
    this.archive = withoutStub(archive);
    Directory stated = findDirectory();
    memory.hold(MEMORY_FOR_A_BYTE * stated.room, "its ZIP directory");
    ByteReader directory =
        new ByteReader(this.archive.read(stated.offset, (int) stated.room).array());
    while (directory.remaining() >= CENTRAL_BYTES) {
      boolean isOwed = stated.room - directory.remaining() < stated.size;
      if (directory.i32() != CENTRAL) {
        if (isOwed) {
          throw ByteReader.bad("the ZIP directory is malformed");
        }
        break;
      }
      Member member = readMember(directory, codePage != 0 ? codePage : DOS);
      members.add(member);
      byName.putIfAbsent(member.name, member);
    }
    if (members.size() < stated.count) {
      throw ByteReader.bad(
          "the ZIP directory has " + members.size() + " of its " + stated.count + " members");
    }
  }

  /** Whether its last bytes are an end record without a comment. */
  static boolean endsAsOne(Slice bytes) throws IOException {
    return bytes.size() >= END_BYTES && bytes.u32(bytes.size() - END_BYTES) == END;
  }

  /** Offsets may count from the first member, and not from the start of the file. */
  private static Slice withoutStub(Slice bytes) throws IOException {
    if (!endsAsOne(bytes) || bytes.u32(0) == LOCAL) {
      return bytes;
    }
    long end = bytes.size() - END_BYTES;
    long stub = end - bytes.u32(end + 12) - bytes.u32(end + 16);
    return stub > 0 && bytes.u32(stub) == LOCAL ? bytes.from(stub) : bytes;
  }

  /** The room reaches to the end record, since a size that is too small would hide members. */
  private record Directory(long offset, long size, long room, long count) {}

  private Directory findDirectory() throws IOException {
    long end = findEnd(END_BYTES);
    end = end >= 0 ? end : findEnd(END_BYTES + 0xFFFF);
    if (end < 0) {
      throw ByteReader.bad("the ZIP archive has no directory; it may be cut short");
    }
    long count = archive.u32(end + 8) >>> 16;
    long size = archive.u32(end + 12);
    long offset = archive.u32(end + 16);
    if (end >= LOCATOR_BYTES && archive.u32(end - LOCATOR_BYTES) == END_64_LOCATOR) {
      ByteBuffer wide = archive.read(archive.read(end - 12, 8).getLong(), 56);
      count = wide.getLong(32);
      size = wide.getLong(40);
      offset = wide.getLong(48);
    }
    if (size < 0 || size > MOST_DIRECTORY_BYTES) {
      throw Streams.overLimit("the ZIP directory has more than " + MOST_DIRECTORY_BYTES + " bytes");
    }
    return new Directory(
        offset, size, Math.max(size, Math.min(MOST_DIRECTORY_BYTES, end - offset)), count);
  }

  private long findEnd(int within) throws IOException {
    long from = Math.max(0, archive.size() - within);
    ByteBuffer tail = archive.read(from, (int) (archive.size() - from));
    for (int at = tail.limit() - END_BYTES; at >= 0; at--) {
      if (tail.getInt(at) == END) {
        return from + at;
      }
    }
    return -1;
  }

  private static Member readMember(ByteReader in, int codePage) throws CompoundFileException {
    in.i32();
    int flags = in.u16();
    int method = in.u16();
    in.i32();
    long crc = in.u32();
    long storedSize = in.u32();
    long size = in.u32();
    int nameLength = in.u16();
    int extraLength = in.u16();
    int commentLength = in.u16();
    in.i64();
    long offset = in.u32();
    if (nameLength > LONGEST_NAME) {
      throw Streams.overLimit(
          "a name in the ZIP directory has more than " + LONGEST_NAME + " bytes");
    }
    String name = CodePage.decodeUnstated(in.take(nameLength), codePage).replace('\\', '/');
    ByteReader extra = new ByteReader(in.take(extraLength));
    in.take(commentLength);
    while ((size == SEE_EXTRA || storedSize == SEE_EXTRA || offset == SEE_EXTRA)
        && extra.remaining() >= 4) {
      int tag = extra.u16();
      ByteReader wide = new ByteReader(extra.take(extra.u16()));
      if (tag == 1) {
        size = size == SEE_EXTRA ? wide.i64() : size;
        storedSize = storedSize == SEE_EXTRA ? wide.i64() : storedSize;
        offset = offset == SEE_EXTRA ? wide.i64() : offset;
      }
    }
    return new Member(
        name, (flags & 1) != 0, method, crc, storedSize, size < 0 ? Long.MAX_VALUE : size, offset);
  }

  List<Member> members() {
    return members;
  }

  @Nullable Member member(String name) {
    return byName.get(name);
  }

  /** Writes exactly the stated size, or fails. */
  void copy(Member member, OutputStream output) throws IOException {
    if (member.encrypted || !member.hasUsualMethod()) {
      throw ByteReader.bad("it is encrypted, or compressed in a way that Office does not use");
    }
    ByteBuffer local = archive.read(member.offset, LOCAL_BYTES);
    if (local.getInt(0) != LOCAL) {
      throw ByteReader.bad("the ZIP directory points to no member");
    }
    Slice stored =
        archive.slice(
            member.offset + LOCAL_BYTES + local.getChar(26) + local.getChar(28), member.storedSize);
    CheckedOutputStream checked = new CheckedOutputStream(output, new CRC32());
    if (member.method == STORED) {
      stored.slice(0, member.size).writeTo(checked);
    } else {
      Inflation.copy(stored, true, member.size, checked);
    }
    if (checked.getChecksum().getValue() != member.crc) {
      throw ByteReader.bad("its bytes do not match their checksum");
    }
  }

  /** Gives a member's XML in blocks that end before a tag, so that no tag is split. */
  void scan(Member member, Consumer<String> blocks) throws IOException {
    if (member.size > MOST_XML_BYTES) {
      throw Streams.overLimit(
          "it has more than the " + MOST_XML_BYTES + " bytes that are accepted");
    }
    XmlBlocks output = new XmlBlocks(blocks, member.size);
    copy(member, output);
    output.finish();
  }
}
