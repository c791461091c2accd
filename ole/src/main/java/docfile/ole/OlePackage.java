package docfile.ole;

import static docfile.ole.internal.bytes.PackagerHeader.wideText;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.CompoundFileBuilder;
import docfile.CompoundFileException;
import docfile.Metadata;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.internal.text.Escapes;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.ByteWriter;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.bytes.PackagerHeader;
import docfile.ole.internal.bytes.Streams;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file that the Packager wrapped into the stream {@code \x01Ole10Native}. Immutable; its contents
 * can be read while the compound file is open.
 *
 * <p>The label and the paths are whatever the author chose. Never use them as output paths.
 */
public final class OlePackage {
  static final String NAME = PackagerHeader.STREAM;

  private final StreamEntry stream;
  private final Labels labels;
  private final boolean link;
  private final long start;
  private final long size;

  private record Labels(String temporaryPath, String label, String sourcePath) {}

  private OlePackage(StreamEntry stream, int codePage) throws IOException {
    this.stream = stream;
    try (InputStream in = stream.newInputStream()) {
      PackagerHeader header = PackagerHeader.read(in);
      link = header.link();
      size = header.size();
      start = header.start();
      if (in.skip(size) < size) {
        throw ByteReader.bad("the package claims " + size + " bytes, more than its stream has");
      }
      Optional<Labels> wide = link ? Optional.empty() : unicodeTail(in);
      labels =
          wide.isPresent()
              ? wide.get()
              : narrow(codePage, header.temporary(), header.label(), header.source());
    } catch (CompoundFileException e) {
      throw ByteReader.in(stream, e);
    }
  }

  /** Finding the code page takes a property set, so that is done only for text beyond ASCII. */
  private Labels narrow(int stated, byte[] temporary, byte[] label, byte[] source)
      throws IOException {
    byte[] all = new ByteWriter().put(temporary).put(label).put(source).toBytes();
    CodePage page = CodePage.WESTERN;
    if (!new String(all, ISO_8859_1).equals(new String(all, US_ASCII))) {
      page =
          CodePage.forNarrowText(stated != 0 ? stated : DocumentProperties.codePageAround(stream));
      // A summary in UTF-8 says nothing of the author's ANSI code page.
      page =
          page.charset().equals(UTF_8) && new String(all, UTF_8).contains("\uFFFD")
              ? CodePage.WESTERN
              : page;
    }
    return new Labels(page.decode(temporary), page.decode(label), page.decode(source));
  }

  /**
   * {@return the package, as {@link #read(StorageEntry, int)} gives with the document's code page}
   */
  public static Optional<OlePackage> read(StorageEntry storage) throws IOException {
    return read(storage, 0);
  }

  /**
   * {@return the package in a storage, or nothing if the storage is no Packager object} Other
   * classes put data of their own into a stream of the same name.
   *
   * @param codePage that of a label without a Unicode copy; 0 for that of the nearest summary above
   * @throws CompoundFileException if the stream is damaged or malformed
   */
  public static Optional<OlePackage> read(StorageEntry storage, int codePage) throws IOException {
    return storage.child(NAME).orElse(null) instanceof StreamEntry stream && isPackager(storage)
        ? Optional.of(new OlePackage(stream, codePage))
        : Optional.empty();
  }

  /**
   * Writes a compound file that is a Packager object around a file, as OOXML embeds it. Neither
   * stream is closed.
   *
   * @param name that of the file; any folders in it are left out
   * @param size how many bytes the contents have
   * @throws IllegalArgumentException if the name is empty or has a control character, or the size
   *     is over 2.1 GB
   */
  public static void wrap(String name, long size, InputStream contents, OutputStream output)
      throws IOException {
    PackageWriter writer = new PackageWriter(name, size);
    new CompoundFileBuilder()
        .addStorage("/", Metadata.NONE.withClsid(PackageWriter.CLSID))
        .addStream(CompObj.NAME, PackageWriter.compObj())
        .addStream(NAME, writer.streamSize(), () -> writer.around(contents))
        .writeTo(output);
  }

  /**
   * Makes a storage of an editable file such an object. The caller then commits, or after a failure
   * rolls back.
   */
  public static void wrap(String name, long size, InputStream contents, StorageEntry storage)
      throws IOException {
    storage.putStream(NAME, new PackageWriter(name, size).around(contents));
    storage.putStream(CompObj.NAME, PackageWriter.compObj());
    storage.setClsid(PackageWriter.CLSID);
  }

  static boolean isPackager(StorageEntry storage) throws IOException {
    if (DocumentTypes.byClsid(storage.clsid()) == DocumentType.PACKAGE) {
      return true;
    }
    Optional<CompObj> object = CompObj.readIfSound(storage);
    return object.isPresent()
        ? object.get().progId().equalsIgnoreCase("Package")
            || DocumentTypes.byClsid(object.get().clsid()) == DocumentType.PACKAGE
        : storage.clsid().equals(Metadata.NONE.clsid()) && parses(Streams.child(storage, NAME));
  }

  /** WPS Office writes neither a CLSID nor a CompObj. A file that is cut short is still its. */
  private static boolean parses(@Nullable StreamEntry stream) throws IOException {
    try {
      return stream != null
          && Streams.startOf(stream, 6).endsWith("\2\0")
          && !PackagerHeader.of(stream).link();
    } catch (CompoundFileException e) {
      Streams.rethrowIfChanged(e);
      return false;
    }
  }

  private static Optional<Labels> unicodeTail(InputStream in) throws IOException {
    try {
      Labels wide = new Labels(wideText(in), wideText(in), wideText(in));
      return wide.label.isEmpty() ? Optional.empty() : Optional.of(wide);
    } catch (CompoundFileException absent) {
      return Optional.empty();
    }
  }

  /** {@return the label, usually the file's name; from the Unicode copy if there is one} */
  public String label() {
    return labels.label;
  }

  /** {@return the path that the file had on the author's machine} */
  public String sourcePath() {
    return labels.sourcePath;
  }

  /** {@return the path of the copy that the Packager made there; empty for a link} */
  public String temporaryPath() {
    return labels.temporaryPath;
  }

  /** {@return whether this only points to a file, and has no contents} */
  public boolean isLink() {
    return link;
  }

  /** {@return the size of the wrapped file in bytes} */
  public long size() {
    return size;
  }

  /** {@return the bytes of the wrapped file, read as they are needed} */
  public InputStream newInputStream() throws IOException {
    InputStream whole = stream.newInputStream();
    whole.skipNBytes(link ? 0 : start);
    return new InputStream() {
      private long left = size;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        if (left == 0 && length > 0) {
          return -1;
        }
        int count = whole.read(bytes, offset, (int) Math.min(length, left));
        left -= Math.max(0, count);
        return count;
      }

      @Override
      public void close() throws IOException {
        whole.close();
      }
    };
  }

  /** {@return a line for a log} Its form may change. */
  @Override
  public String toString() {
    return Escapes.BACKSLASH.encode(
        "OlePackage[" + label() + ", " + (link ? "a link" : size + " bytes") + "]",
        Character::isISOControl);
  }
}
