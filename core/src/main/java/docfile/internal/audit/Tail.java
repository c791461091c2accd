package docfile.internal.audit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import docfile.internal.record.EditMark;
import docfile.internal.record.Header;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;

/**
 * What follows the last sector, unless it is padding or what a killed Docfile wrote. It is a
 * trailer, which edits keep, or leftovers: whole sectors of no known format, as many writers leave.
 *
 * @param offset where it is
 * @param length its length, or 0 if there is none
 * @param home where it belongs, as long as nothing is committed
 * @param marked whether the file ends in an {@link EditMark}
 */
public record Tail(long offset, long length, boolean isTrailer, long home, boolean marked) {
  /** How formats start that people append, each with the offset of its signature. */
  private static final Map<String, Integer> SIGNATURES =
      Map.ofEntries(
          Map.entry("PK\3\4", 0),
          Map.entry("RIFF", 0),
          Map.entry("%PDF-", 0),
          Map.entry("7z\274\257", 0),
          Map.entry("Rar!", 0),
          Map.entry("MSCF", 0),
          Map.entry("MZ\220\0", 0),
          Map.entry("\37\213\10", 0),
          Map.entry("\211PNG", 0),
          Map.entry("\377\330\377", 0),
          Map.entry("<?xml", 0),
          Map.entry("-----BEGIN", 0),
          Map.entry("\320\317\21\340", 0),
          Map.entry("ustar", 257));

  private static final String ZIP_END = "PK\5\6";
  private static final int ZIP_END_BYTES = 22;

  public static Tail none(long home) {
    return new Tail(0, 0, false, home, false);
  }

  public static Tail of(Device file, UsedSpace used) throws IOException {
    long length = file.size();
    long end = used.sectorsEnd();
    if (length == end) {
      return none(length);
    }
    EditMark mark = EditMark.atEndOf(file);
    if (mark != null && mark.offset() >= end) {
      long from = mark.trailerOffset();
      long count = mark.trailerLength();
      if (count == 0) {
        return new Tail(0, 0, false, end, true);
      }
      if (from >= used.dataEnd() - 1) {
        boolean trailer = count % used.sectorSize() != 0 || isKnownFormat(file, from, from + count);
        return new Tail(from, count, trailer, Math.min(end, from), true);
      }
    }
    long start = startOf(file, used, length);
    if (isPadding(file, start, length)) {
      return none(length);
    }
    if (!isKnownFormat(file, start, length)) {
      if ((length - end) % used.sectorSize() == 0) {
        return isPadding(file, end, length)
            ? none(length)
            : new Tail(end, length - end, false, end, false);
      }
      // Moved to the end of a sector, it must still make the length uneven.
      start -= (length - start) % used.sectorSize() == 0 ? 1 : 0;
    }
    return new Tail(start, length - start, true, start, false);
  }

  public long trailerLength() {
    return isTrailer ? length : 0;
  }

  public long leftoverLength() {
    return isTrailer ? 0 : length;
  }

  public String leftoverWarning() {
    return "dropped "
        + leftoverLength()
        + " bytes after the last sector in use: whole sectors that belong to no stream";
  }

  /** What is appended to a file whose last sector is not padded starts within that sector. */
  private static long startOf(Device file, UsedSpace used, long length) throws IOException {
    long end = Math.min(length, used.sectorsEnd());
    return isPadding(file, used.dataEnd(), end) || hasSignature(file, end) ? end : used.dataEnd();
  }

  /** A transfer as text adds a line end, which is no data either. */
  private static boolean isPadding(Device file, long from, long to) throws IOException {
    return (to - from <= 2 && text(file, from, (int) Math.max(0, to - from)).matches("\r?\n|"))
        || skip(file, from, to, 0) == to
        || skip(file, from, to, 0xFF) == to;
  }

  /** The offset of the first byte that is not the filler. */
  private static long skip(Device file, long from, long to, int filler) throws IOException {
    for (long at = from; at < to; at += Buffers.CHUNK) {
      ByteBuffer bytes = Buffers.read(file, at, (int) Math.min(Buffers.CHUNK, to - at));
      for (int i = 0; i < bytes.limit(); i++) {
        if (bytes.get(i) != (byte) filler) {
          return at + i;
        }
      }
    }
    return to;
  }

  private static boolean isKnownFormat(Device file, long from, long to) throws IOException {
    return hasSignature(file, skip(file, from, to, 0))
        || text(file, to - ZIP_END_BYTES, ZIP_END.length()).equals(ZIP_END);
  }

  private static boolean hasSignature(Device file, long offset) throws IOException {
    String start = text(file, offset, Header.SIZE);
    return SIGNATURES.entrySet().stream()
        .anyMatch(known -> start.startsWith(known.getKey(), known.getValue()));
  }

  private static String text(Device file, long offset, int length) throws IOException {
    return ISO_8859_1.decode(Buffers.read(file, offset, length)).toString();
  }
}
