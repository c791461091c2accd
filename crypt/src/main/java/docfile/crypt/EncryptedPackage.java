package docfile.crypt;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.StorageEntry;
import docfile.StreamEntry;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A password-protected .docx, .xlsx or .pptx, unlocked. It gives the plain ZIP without putting any
 * of it on disk. For one thread at a time. {@link EncryptedDocument} also takes .doc, .xls and
 * .ppt.
 *
 * <pre>{@code
 * try (EncryptedPackage workbook = EncryptedPackage.open(path, password)) {
 *   read(workbook.newInputStream());
 * }
 * }</pre>
 *
 * <p><b>Trust.</b> Opening reads the whole file to check its HMAC. So if {@link #isVerified()},
 * every byte can be trusted from the first, as long as nothing overwrites the file meanwhile. The
 * standard encryption of Office 2007 has no such check, and agile encryption may lack it: then
 * nothing shows that the bytes are those that were encrypted.
 *
 * <p>A password is not kept, and is the caller's to wipe. Closing wipes Docfile's copies of the
 * keys.
 */
public final class EncryptedPackage implements Closeable {
  private final Closeable resource;
  private final Secrets secrets;
  private final StreamEntry stream;
  private final Scheme scheme;
  private final long size;
  private final boolean verified;
  private volatile boolean open = true;

  EncryptedPackage(StorageEntry root, Scheme scheme, Secrets secrets, Closeable resource)
      throws IOException {
    this.resource = resource;
    this.secrets = secrets;
    this.scheme = scheme;
    stream = existing(root, Layout.PACKAGE);
    verified = scheme.verify(stream);
    size = readSize(stream, scheme.blockSize());
  }

  /** Checks the password alone. */
  static Scheme unlockScheme(StorageEntry root, char @Nullable [] password, Secrets secrets)
      throws IOException {
    if (Layout.isRightsManaged(root)) {
      throw new DecryptionException(
          DecryptionException.Reason.RIGHTS_MANAGED,
          "it is rights-managed: a server has its key, and no password opens it");
    }
    if (!Layout.isIn(root)) {
      root.verify();
      throw BinaryDocument.isIn(root)
          ? new DecryptionException(
              DecryptionException.Reason.BINARY_FORMAT,
              "it is a binary .doc, .xls or .ppt with a password, which EncryptedDocument opens")
          : new DecryptionException(
              DecryptionException.Reason.NOT_ENCRYPTED, "it is not an encrypted OOXML package");
    }
    StreamEntry info = existing(root, Layout.INFO);
    existing(root, Layout.PACKAGE);
    if (info.size() > Descriptor.MOST_BYTES) {
      throw Faults.overLimit("it has more than the limit of " + Descriptor.MOST_BYTES + " bytes");
    }
    try {
      return Scheme.unlock(
          info.readAllBytes(),
          password != null ? password : LockedWorkbook.DEFAULT_PASSWORD.toCharArray(),
          secrets);
    } catch (DecryptionException e) {
      throw password == null && Faults.isWrongPassword(e) ? Faults.passwordNeeded() : e;
    }
  }

  private static StreamEntry existing(StorageEntry root, String name) throws IOException {
    if (!(root.child(name).orElse(null) instanceof StreamEntry found)) {
      throw Faults.malformed(name, "the stream is missing");
    }
    return found;
  }

  private static long readSize(StreamEntry stream, int blockSize) throws IOException {
    ByteBuffer field =
        ByteBuffer.wrap(stream.newInputStream().readNBytes(Layout.SIZE_BYTES))
            .order(ByteOrder.LITTLE_ENDIAN);
    long present = stream.size() - Layout.SIZE_BYTES;
    long size = present < 0 ? -1 : field.getLong();
    if (size < 0 || size > present || PlainChannel.roundUp(size, blockSize) > present) {
      throw Faults.malformed(Layout.PACKAGE, "it has less cipher text than its size needs");
    }
    // One writer overstates the stream's size, so only the blocks that are needed have to be there.
    try (SeekableByteChannel channel = stream.newChannel()) {
      long last = Layout.SIZE_BYTES + PlainChannel.roundUp(size, blockSize) - 1;
      channel.position(last).read(ByteBuffer.allocate(1));
    }
    return size;
  }

  /**
   * {@return the package in a file, once the password and the HMAC are checked}
   *
   * @param password null tries the one that Excel opens without asking, and no other
   * @throws DecryptionException if the password is wrong, the check fails, or this is another kind
   *     of file
   * @throws CompoundFileException if the file is malformed, its descriptor has over 1 MiB, or its
   *     spin count is over ten million
   */
  public static EncryptedPackage open(Path path, char @Nullable [] password) throws IOException {
    CompoundFile file = CompoundFile.open(path);
    return unlock(file.root(), password, file);
  }

  /**
   * {@return the package in a storage, as {@link #open(Path, char[])} gives} Its file must stay
   * open, and closing the package does not close it.
   */
  public static EncryptedPackage open(StorageEntry storage, char @Nullable [] password)
      throws IOException {
    return unlock(storage, password, () -> {});
  }

  private static EncryptedPackage unlock(
      StorageEntry root, char @Nullable [] password, Closeable resource) throws IOException {
    Secrets secrets = new Secrets();
    try {
      return new EncryptedPackage(root, unlockScheme(root, password, secrets), secrets, resource);
    } catch (IOException | RuntimeException e) {
      try (secrets;
          resource) {
        throw e;
      }
    }
  }

  /** {@return the size of the plain package in bytes} */
  public long size() {
    return size;
  }

  /** {@return whether the file has an HMAC, which then was right} */
  public boolean isVerified() {
    return verified;
  }

  /** {@return the plain package from its start} Closing it leaves this open. */
  public InputStream newInputStream() throws IOException {
    return Channels.newInputStream(newChannel());
  }

  /**
   * {@return the plain package as a read-only channel, for a ZIP reader} Closing it leaves this
   * open.
   */
  public SeekableByteChannel newChannel() throws IOException {
    if (!open) {
      throw new ClosedChannelException();
    }
    return new PlainChannel(stream, scheme, size, () -> open);
  }

  /** Writes the plain package. The output is not closed. */
  public void writeTo(OutputStream output) throws IOException {
    try (SeekableByteChannel plain = newChannel()) {
      ByteBuffer chunk = ByteBuffer.allocate(Layout.BATCH);
      while (plain.read(chunk.clear()) >= 0) {
        output.write(chunk.array(), 0, chunk.position());
      }
    }
  }

  /** Wipes the keys, and ends the streams and channels. */
  @Override
  public void close() throws IOException {
    open = false;
    secrets.close();
    resource.close();
  }
}
