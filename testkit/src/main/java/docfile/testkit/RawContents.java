package docfile.testkit;

import static docfile.testkit.Bytes.join;
import static docfile.testkit.Bytes.numbers;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The streams and files that hold other files, put together without the library. */
public final class RawContents {
  private RawContents() {}

  /** Entries from paths and contents in turn, as a map that keeps their order. */
  public static Map<String, byte[]> entries(Object... pathsAndContents) {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    for (int i = 0; i < pathsAndContents.length; i += 2) {
      Object contents = pathsAndContents[i + 1];
      entries.put(
          (String) pathsAndContents[i],
          contents instanceof String text ? Bytes.of(text) : (byte[]) contents);
    }
    return entries;
  }

  /** A compound file, with the storages that its streams need. */
  public static byte[] compound(Map<String, byte[]> streams) {
    Map<String, byte[]> all = new LinkedHashMap<>();
    streams.forEach(
        (path, contents) -> {
          for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
            all.putIfAbsent("/" + path.substring(0, slash + 1), new byte[0]);
          }
          all.put("/" + path, contents);
        });
    return new RawFile(RawFile.Shape.V3, all).bytes();
  }

  public static byte[] compound(Object... pathsAndContents) {
    return compound(entries(pathsAndContents));
  }

  public static byte[] zip(Object... pathsAndContents) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> member : entries(pathsAndContents).entrySet()) {
        ZipEntry entry = new ZipEntry(member.getKey());
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(member.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** The Packager's data, without the size that its stream starts with. */
  public static byte[] packaged(String label, String sourcePath, byte[] contents) {
    return join(
        Bytes.of("\2\0" + label + "\0" + sourcePath + "\0\0\0\3\0"),
        counted(new byte[1]),
        counted(contents));
  }

  public static byte[] counted(byte[] bytes) {
    return join(numbers(4, bytes.length), bytes);
  }

  /** A mail with one attachment. */
  public static byte[] mail(String name, byte[] contents) {
    String attachment = "__attach_version1.0_#00000000/";
    return compound(
        "__properties_version1.0",
        new byte[32],
        attachment + "__substg1.0_3707001F",
        name.getBytes(UTF_16LE),
        attachment + "__substg1.0_37010102",
        contents);
  }

  /** The hex digits of an embedded OLE 1 object. */
  public static String objectData(String className, byte[] data) {
    return HexFormat.of()
        .formatHex(
            join(
                numbers(4, 0x501, 2),
                counted(Bytes.of(className + "\0")),
                new byte[8],
                counted(data)));
  }

  public static byte[] workbookRecord(int type, byte[] data) {
    return join(numbers(2, type, data.length), data);
  }

  public static byte[] slideRecord(int instance, int type, byte[]... parts) {
    return join(numbers(2, instance << 4, type), counted(join(parts)));
  }

  public static byte[] compressedObject(byte[] file) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream zlib = new DeflaterOutputStream(bytes)) {
      zlib.write(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return slideRecord(1, 0x1011, numbers(4, file.length), bytes.toByteArray());
  }

  /**
   * Appends an edit to a stream of slides. Its records get the IDs from 2 on; the project is one,
   * or 0.
   */
  public static byte[] withEdit(
      byte[] earlier, int project, List<Integer> objects, byte[]... records) {
    byte[][] references =
        objects.stream()
            .map(
                id -> slideRecord(0, 0x0FCC, slideRecord(0, 0x0FC3, numbers(4, 0, 0, 0, 0, id, 0))))
            .toArray(byte[][]::new);
    byte[] macros =
        slideRecord(
            0, 0x07D0, slideRecord(0, 0x03FF, slideRecord(0, 0x0400, numbers(4, project, 0, 2))));
    byte[] stream =
        join(earlier, slideRecord(0, 0x03E8, slideRecord(0, 0x0409, references), macros));
    byte[] directory = numbers(4, 1 | (records.length + 1L) << 20, earlier.length);
    for (byte[] record : records) {
      directory = join(directory, numbers(4, stream.length));
      stream = join(stream, record);
    }
    long previous = Math.max(0, earlier.length - 36);
    return join(
        stream,
        slideRecord(0, 0x1772, directory),
        slideRecord(0, 0x0FF5, numbers(4, 0, 0, previous, stream.length, 1, 0, 0)));
  }

  public static byte[] presentation(byte[] slides) {
    return compound(
        "PowerPoint Document",
        slides,
        "Current User",
        numbers(4, 0, 0, 20, 0xE391C05FL, slides.length - 36));
  }

  /** VBA's compression, with literals only. */
  public static byte[] compressedVba(byte[] plain) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(1);
    for (int start = 0; start < plain.length; start += 3200) {
      int length = Math.min(3200, plain.length - start);
      out.writeBytes(numbers(2, 0xB000 + length + (length + 7) / 8 - 1));
      for (int at = 0; at < length; at += 8) {
        out.write(0);
        out.write(plain, start + at, Math.min(8, length - at));
      }
    }
    return out.toByteArray();
  }

  /**
   * The plain stream {@code dir} of a project in code page 1251, whose sources start at offset 3.
   */
  public static byte[] projectDirectory(String... modules) {
    byte[] records =
        join(
            vbaRecord(3, numbers(2, 1251)),
            vbaRecord(4, Bytes.of("Project")),
            numbers(2, 9, 4, 0, 0, 0, 0));
    for (String module : modules) {
      records =
          join(
              records,
              vbaRecord(0x19, Bytes.of("?")),
              vbaRecord(0x47, module.getBytes(UTF_16LE)),
              vbaRecord(0x32, module.getBytes(UTF_16LE)),
              vbaRecord(0x31, numbers(4, 3)),
              vbaRecord(0x2B, new byte[0]));
    }
    return join(records, vbaRecord(0x10, new byte[0]));
  }

  private static byte[] vbaRecord(int id, byte[] data) {
    return join(numbers(2, id), counted(data));
  }

  /** The streams of a project below a prefix, from names and sources in turn. */
  public static Map<String, byte[]> project(String prefix, String... namesAndSources) {
    String[] names =
        IntStream.range(0, namesAndSources.length / 2)
            .mapToObj(i -> namesAndSources[2 * i])
            .toArray(String[]::new);
    Map<String, byte[]> streams =
        entries(
            prefix + "PROJECT",
            "Document=Sheet/&H00000000\r\nClass=Thing\r\nBaseClass=Dialog\r\n",
            prefix + "VBA/dir",
            compressedVba(projectDirectory(names)));
    for (int i = 0; i < names.length; i++) {
      streams.put(
          prefix + "VBA/" + names[i],
          join(
              new byte[3],
              compressedVba(namesAndSources[2 * i + 1].getBytes(Charset.forName("windows-1251")))));
    }
    return streams;
  }
}
