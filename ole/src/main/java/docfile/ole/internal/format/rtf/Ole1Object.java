package docfile.ole.internal.format.rtf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.CompoundFileBuilder;
import docfile.Metadata;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.ByteWriter;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.bytes.PackagerHeader;
import docfile.ole.internal.bytes.Slice;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An object as OLE 1 stored it, which RTF still does.
 *
 * @param topic for a link, what it leads to
 * @param data none for a link
 */
record Ole1Object(String className, String topic, @Nullable Slice data) {
  private static final int LINK = 1;
  private static final int EMBEDDED = 2;
  private static final int LONGEST_TEXT = 32_768;

  /** The classes whose data Docfile can unwrap. */
  private static final Map<String, UUID> CLSIDS =
      Map.of(
          "package", UUID.fromString("0003000c-0000-0000-c000-000000000046"),
          "pbrush", UUID.fromString("0003000a-0000-0000-c000-000000000046"));

  static Ole1Object parse(Slice bytes, int codePage) throws IOException {
    if (bytes.size() < 8) {
      throw ByteReader.bad("the object has no data");
    }
    long format = bytes.u32(4);
    if (format != LINK && format != EMBEDDED) {
      throw ByteReader.bad("the object is of the unknown format " + format);
    }
    List<String> texts = new ArrayList<>();
    long at = 8;
    while (texts.size() < 3) {
      Slice text = bytes.slice(at + 4, bytes.u32(at));
      texts.add(
          CodePage.forNarrowText(codePage).decode(text.start(LONGEST_TEXT).getBytes(ISO_8859_1)));
      at += 4 + text.size();
    }
    return new Ole1Object(
        texts.get(0), texts.get(1), format == LINK ? null : bytes.slice(at + 4, bytes.u32(at)));
  }

  /** The storage that OLE 2 would make of it, if that can be unwrapped. */
  Optional<CompoundFileBuilder> asStorage() throws IOException {
    UUID clsid = CLSIDS.get(className.toLowerCase(Locale.ROOT));
    Slice bytes = data;
    if (clsid == null || bytes == null) {
      return Optional.empty();
    }
    byte[] size = new ByteWriter().i32(bytes.size()).toBytes();
    return Optional.of(
        new CompoundFileBuilder()
            .addStorage("/", Metadata.NONE.withClsid(clsid))
            .addStream(
                PackagerHeader.STREAM,
                size.length + bytes.size(),
                () ->
                    new SequenceInputStream(
                        new ByteArrayInputStream(size), bytes.newInputStream())));
  }
}
