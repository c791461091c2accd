package docfile.ole.internal.property;

import docfile.CompoundFileException;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.ByteWriter;
import docfile.ole.internal.bytes.CodePage;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The codec of property 0, which names the other properties of its section. */
public final class Dictionaries {
  private Dictionaries() {}

  /** The bytes of the names by ID, or null if the bytes are no dictionary. */
  public static @Nullable Map<Integer, byte[]> read(ByteReader in, CodePage codePage) {
    Map<Integer, byte[]> names = read(in, codePage, codePage.isWide() ? 2 : 1);
    // Older versions of libgsf count the bytes of a UTF-16 name instead of its units.
    names = names == null && codePage.isWide() ? read(in.rewind(), codePage, 1) : names;
    return names == null && codePage.isWide() ? readNarrow(in.rewind(), codePage) : names;
  }

  /**
   * Picture It! writes 8-bit names under code page 1200. They are given as that would have them.
   */
  private static @Nullable Map<Integer, byte[]> readNarrow(ByteReader in, CodePage stated) {
    Map<Integer, byte[]> names = read(in, CodePage.WESTERN, 1);
    if (names != null) {
      names.replaceAll((id, name) -> stated.encode(CodePage.WESTERN.decode(name)));
    }
    return names;
  }

  /** How many bytes the dictionary takes, or -1 if there is none. */
  public static int length(ByteReader in, CodePage codePage) {
    return read(in, codePage) == null ? -1 : in.position();
  }

  private static @Nullable Map<Integer, byte[]> read(ByteReader in, CodePage codePage, int unit) {
    Map<Integer, byte[]> names = new LinkedHashMap<>();
    try {
      for (long left = in.u32(); left > 0; left--) {
        int start = in.position();
        int id = in.i32();
        byte[] name = in.take(unit * in.u32());
        if (codePage.isWide()) {
          if (name.length >= 2 && (name[name.length - 1] != 0 || name[name.length - 2] != 0)) {
            return null;
          }
          in.alignFrom(start);
        }
        names.put(id, name);
      }
      return names;
    } catch (CompoundFileException tooShort) {
      return null;
    }
  }

  public static byte[] write(Map<Integer, byte[]> names, CodePage codePage) {
    ByteWriter out = new ByteWriter().i32(names.size());
    names.forEach(
        (id, bytes) -> {
          out.i32(id).i32(codePage.isWide() ? bytes.length / 2 : bytes.length).put(bytes);
          if (codePage.isWide()) {
            out.alignFrom(0);
          }
        });
    return out.toBytes();
  }
}
