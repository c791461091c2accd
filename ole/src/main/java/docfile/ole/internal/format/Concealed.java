package docfile.ole.internal.format;

import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.DocumentType;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.Inflation;
import docfile.ole.internal.bytes.Signature;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.search.FileKind;
import docfile.ole.internal.search.FileNames;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Item;
import docfile.ole.internal.search.Memory;
import docfile.ole.internal.search.Subject;
import docfile.ole.internal.search.Unpacker;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file or an object of no known kind, which has a document where a wrapper would put one: after a
 * short header, or compressed with zlib. Office's own {@code oledata.mso} and {@code ActiveMime}
 * are such wrappers.
 */
final class Concealed implements Format {
  private static final Signature ACTIVE_MIME = Signature.text("ActiveMime");

  /**
   * A compound file by its signature and byte order, or a ZIP by its signature and a version. A
   * program may hold a signature alone.
   */
  private static final Pattern DOCUMENT =
      Pattern.compile(
          "(?s)"
              + Signature.hex("D0 CF 11 E0 A1 B1 1A E1").bytes()
              + ".{20}\\xFE\\xFF|"
              + Signature.hex("50 4B 03 04").bytes()
              + "[\\x0A-\\x3F].{4}\\x00");

  /** At the start, after one size, or after two. */
  private static final List<Integer> USUAL_OFFSETS = List.of(0, 4, 8);

  /** What zlib writes unless it is told otherwise, and for its best compression. */
  private static final Predicate<String> USUAL_ZLIB =
      Signature.hex("78 9C").or(Signature.hex("78 DA"));

  private record Found(int offset, boolean isCompressed) {
    Slice in(Slice bytes, Unpacker unpacker) throws IOException {
      return isCompressed ? unpacker.inflate(bytes.from(offset)) : bytes.from(offset);
    }
  }

  @Override
  public boolean claims(Subject subject) throws IOException {
    return subject.isStorage()
        ? subject.isDocument()
            && !subject.isClaimed()
            && (subject.isObject() || subject.type() == DocumentType.UNKNOWN)
        : ACTIVE_MIME.test(subject.start()) || find(subject.bytes(), subject.start()) != null;
  }

  private static @Nullable Found find(Slice bytes, String start) throws IOException {
    Found compressed = findCompressed(bytes, start);
    Matcher document = DOCUMENT.matcher(start);
    int offset = document.find() ? document.start() : -1;
    return compressed != null && (offset < 0 || compressed.offset < offset)
        ? compressed
        : offset < 0 ? null : new Found(offset, false);
  }

  private static @Nullable Found findCompressed(Slice bytes, String start) throws IOException {
    for (int at = 0; at + 2 < start.length(); at++) {
      int header = (start.charAt(at) << 8) | start.charAt(at + 1);
      if ((header & 0x8F20) == 0x0800 && header % 31 == 0) {
        String plain = Inflation.peek(bytes.from(at), Subject.TELLING_BYTES);
        // What is corrupt may have been a document, and opening it reports that.
        if (plain == null
            ? USUAL_OFFSETS.contains(at) && USUAL_ZLIB.test(start.substring(at))
            : isDocument(plain)) {
          return new Found(at, true);
        }
      }
    }
    return null;
  }

  private static boolean isDocument(String start) {
    return DOCUMENT.matcher(start).find() || start.startsWith("{\\rt") || ACTIVE_MIME.test(start);
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    if (subject.isStorage()) {
      listStreams(subject.storage(), holdings);
      return;
    }
    Found found = find(subject.bytes(), subject.start());
    if (found == null) {
      throw ByteReader.bad("it is ActiveMime, but has no compressed document");
    }
    if (ACTIVE_MIME.test(subject.start()) && found.isCompressed) {
      holdings.standsFor(unpacker -> found.in(subject.bytes(), unpacker));
    } else {
      holdings.file(() -> "/#1", item -> open(found, subject.bytes(), "contents", item));
    }
  }

  private static void listStreams(StorageEntry storage, Holdings holdings) throws IOException {
    for (Entry child : storage.children()) {
      if (child instanceof StreamEntry stream && !isPicture(stream)) {
        String start = Streams.startOf(stream, Subject.TELLING_BYTES);
        Found found = start.isEmpty() ? null : find(Slice.of(stream), start);
        if (found != null) {
          holdings.file(
              stream::path,
              item -> open(found, Slice.of(stream), FileNames.ofCaption(stream.name()), item));
        }
      }
    }
  }

  /** Previews, and the property sets with their thumbnails. */
  private static boolean isPicture(StreamEntry stream) {
    return stream.name().startsWith("\2OlePres")
        || stream.name().startsWith("\3")
        || stream.name().startsWith("\5");
  }

  private static void open(Found found, Slice bytes, String stem, Item item) throws IOException {
    String plainStem = stem.replaceAll("[\\p{Cntrl}.]", "");
    item.name(FileKind.DOCUMENT, plainStem + ".bin");
    item.isObjectFile(found.in(bytes, item.unpacker()), plainStem, false);
  }

  @Override
  public String extension(Subject file, Memory memory) {
    return ACTIVE_MIME.test(file.start()) ? "mso" : "";
  }
}
