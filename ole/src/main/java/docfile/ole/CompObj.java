package docfile.ole;

import docfile.CompoundFileException;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.property.ClipboardFormats;
import java.io.IOException;
import java.util.Optional;
import java.util.UUID;

/**
 * The stream {@code \x01CompObj}, which says what kind of object a storage is.
 *
 * @param clsid the class of the object, usually that of the storage too
 * @param userType a name for people, such as "Microsoft Visio Drawing"; may be empty
 * @param clipboardFormat the name, Windows number or Mac type of its format; may be empty
 * @param progId a name for programs, such as "Word.Document.8"; may be empty
 */
public record CompObj(UUID clsid, String userType, String clipboardFormat, String progId) {
  static final String NAME = "\1CompObj";

  private static final int LARGEST_STREAM = 1 << 20;
  static final int UNICODE_MARKER = 0x71B239F4;

  /**
   * {@return what a storage's stream says, or nothing if it has none}
   *
   * @throws CompoundFileException if the stream is damaged or malformed
   */
  public static Optional<CompObj> read(StorageEntry storage) throws IOException {
    if (!(storage.child(NAME).orElse(null) instanceof StreamEntry stream)) {
      return Optional.empty();
    }
    try {
      return Optional.of(parse(ByteReader.load(stream, LARGEST_STREAM)));
    } catch (CompoundFileException e) {
      throw ByteReader.in(stream, e);
    }
  }

  /** For those who only want a hint: a bad stream says nothing. */
  static Optional<CompObj> readIfSound(StorageEntry storage) throws IOException {
    try {
      return read(storage);
    } catch (CompoundFileException e) {
      Streams.rethrowIfChanged(e);
      return Optional.empty();
    }
  }

  /**
   * {@return what the bytes of the stream say} Unicode text is preferred where there is some; the
   * rest is read as code page 1252, since the stream does not state one.
   *
   * @throws CompoundFileException if they are malformed
   */
  public static CompObj parse(byte[] bytes) throws CompoundFileException {
    ByteReader in = new ByteReader(bytes);
    in.take(12);
    UUID clsid = in.guid();
    String userType = text(in, in.u32(), 0);
    String format = in.remaining() < 4 ? "" : format(in, 0);
    String progId = in.remaining() < 4 ? "" : text(in, in.u32(), 0);
    CompObj narrow = new CompObj(clsid, userType, format, progId);
    if (in.remaining() < 4 || in.i32() != UNICODE_MARKER) {
      return narrow;
    }
    // Writers disagree on whether these lengths count units or bytes.
    return narrow
        .widened(bytes, in.position(), 2)
        .or(() -> narrow.widened(bytes, in.position(), 1))
        .orElse(narrow);
  }

  private Optional<CompObj> widened(byte[] bytes, int from, int unit) {
    ByteReader in = new ByteReader(bytes, from, bytes.length);
    try {
      return Optional.of(
          new CompObj(
              clsid,
              or(text(in, in.u32(), unit), userType),
              or(format(in, unit), clipboardFormat),
              or(text(in, in.u32(), unit), progId)));
    } catch (CompoundFileException misfit) {
      return Optional.empty();
    }
  }

  private static String or(String preferred, String other) {
    return preferred.isEmpty() ? other : preferred;
  }

  /** The unit is the bytes that a length counts in UTF-16 text, and 0 for 8-bit text. */
  private static String text(ByteReader in, long length, int unit) throws CompoundFileException {
    return unit == 0
        ? CodePage.WESTERN.decode(in.take(length))
        : CodePage.UNICODE.decode(in.take(length * unit));
  }

  private static String format(ByteReader in, int unit) throws CompoundFileException {
    int marker = in.i32();
    return switch (marker) {
      case -1 -> ClipboardFormats.windowsName(in.u32());
      case -2 -> new StringBuilder(CodePage.WESTERN.decode(in.take(4))).reverse().toString();
      default -> text(in, Integer.toUnsignedLong(marker), unit);
    };
  }
}
