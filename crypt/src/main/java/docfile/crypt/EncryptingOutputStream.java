package docfile.crypt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import docfile.Options;
import docfile.StreamEntry;
import docfile.Version;
import docfile.WholeFile;
import docfile.crypt.internal.ZipEnd;
import docfile.internal.text.Refusals;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.zip.ZipException;
import javax.crypto.Cipher;
import org.jspecify.annotations.Nullable;

/**
 * Takes an OOXML package of any length, and protects it with a password as current Office does:
 * agile AES-256 with SHA-512. For one thread at a time.
 *
 * <pre>{@code
 * try (EncryptingOutputStream output = EncryptingOutputStream.to(path, password)) {
 *   workbook.write(output);
 *   output.finish();
 * }
 * }</pre>
 *
 * <p>Nothing appears before {@link #finish()}, so a producer that fails leaves no file that looks
 * complete. Until then the cipher text is in a temporary file; plain text never is. For a producer
 * that closes its output, use {@link #shielded()}.
 *
 * <p>A password has 1 to 255 UTF-16 units, or else it is an {@link IllegalArgumentException}. It is
 * not kept, and is the caller's to wipe.
 */
public final class EncryptingOutputStream extends OutputStream {
  private static final int LONGEST_PASSWORD = 255;
  private static final byte[] ZIP_SIGNATURE = {'P', 'K', 3, 4};

  private final Secrets secrets = new Secrets();
  private final byte[] plain = secrets.keep(new byte[Layout.BATCH]);
  private final byte[] start = secrets.keep(new byte[ZIP_SIGNATURE.length]);
  private final byte[] tail = secrets.keep(new byte[ZipEnd.TAIL]);
  private final byte[] cipherText = new byte[Layout.BATCH];
  private final CompoundFile file;
  private final @Nullable OutputStream target;
  private final StreamEntry stream;
  private final SeekableByteChannel encrypted;
  private final Agile scheme;
  private final Scheme.Coder coder;
  private long size;
  private boolean writable = true;
  private boolean closed;

  private EncryptingOutputStream(CompoundFile file, @Nullable OutputStream target, char[] password)
      throws IOException {
    this.file = file;
    this.target = target;
    try {
      scheme = Agile.create(password, secrets);
      coder = scheme.newCoder(Cipher.ENCRYPT_MODE);
      stream = file.root().createStream(Layout.PACKAGE);
      encrypted = stream.newChannel().position(Layout.SIZE_BYTES);
    } catch (IOException | RuntimeException e) {
      release();
      throw e;
    }
  }

  /**
   * {@return an output to a new file, as {@link #to(Path, char[], Options)} gives with the
   * defaults}
   */
  public static EncryptingOutputStream to(Path path, char[] password) throws IOException {
    return to(path, password, Options.defaults());
  }

  /**
   * {@return an output to a new file, which appears whole or not at all} Version 4 in the options
   * allows more than 2 GB, but LibreOffice does not open such a file, and the options' warnings are
   * told so.
   *
   * @throws FileAlreadyExistsException if the path is taken; to replace a file, see {@link
   *     WholeFile}
   */
  public static EncryptingOutputStream to(Path path, char[] password, Options options)
      throws IOException {
    requireFitting(password);
    warnOfVersion(options);
    // Nobody else can know the file before its only commit.
    return new EncryptingOutputStream(
        CompoundFile.create(path, options.withLocking(false)), null, password);
  }

  /**
   * {@return an output to another, as {@link #to(OutputStream, char[], Options)} gives with the
   * defaults}
   */
  public static EncryptingOutputStream to(OutputStream target, char[] password) throws IOException {
    return to(target, password, Options.defaults());
  }

  /**
   * {@return an output to another, which gets all bytes during {@link #finish()} and is not closed}
   * LibreOffice does not open it if the options ask for version 4.
   */
  public static EncryptingOutputStream to(OutputStream target, char[] password, Options options)
      throws IOException {
    requireFitting(password);
    requireNonNull(target);
    warnOfVersion(options);
    FileChannel spool =
        FileChannel.open(
            Files.createTempFile("docfile-", ".tmp"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    try {
      new CompoundFileBuilder(options).writeTo(Channels.newOutputStream(spool));
      return new EncryptingOutputStream(
          CompoundFile.edit(spool, options.withLocking(false).withSync(false)), target, password);
    } catch (IOException | RuntimeException e) {
      try (spool) {
        throw e;
      }
    }
  }

  private static void warnOfVersion(Options options) {
    if (options.version() == Version.V4) {
      options.warnings().accept(Refusals.VERSION_4_PACKAGE);
    }
  }

  private static void requireFitting(char[] password) {
    if (password.length == 0 || password.length > LONGEST_PASSWORD) {
      throw new IllegalArgumentException("a password has 1 to " + LONGEST_PASSWORD + " characters");
    }
  }

  /** {@return a view of this output whose {@code close()} does nothing} */
  public OutputStream shielded() {
    return new FilterOutputStream(this) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer source = ByteBuffer.wrap(bytes, offset, length);
    begin();
    while (source.hasRemaining()) {
      int held = (int) (size % Layout.BATCH);
      int count = Math.min(source.remaining(), Layout.BATCH - held);
      source.get(plain, held, count);
      size += count;
      if (held + count == Layout.BATCH) {
        send(Layout.BATCH);
      }
    }
    writable = true;
  }

  /** A call that stops halfway leaves this unwritable, so that no gap can be finished. */
  private void begin() throws IOException {
    if (!writable) {
      throw new IOException("this output is finished or closed, or a write has failed");
    }
    writable = false;
  }

  private void send(int count) throws IOException {
    if (size == count) {
      System.arraycopy(plain, 0, start, 0, Math.min(count, start.length));
    }
    System.arraycopy(tail, count, tail, 0, tail.length - count);
    System.arraycopy(plain, 0, tail, tail.length - count, count);
    int padded = (int) PlainChannel.roundUp(count, scheme.blockSize());
    Arrays.fill(plain, count, padded, (byte) 0);
    coder.apply((size - count) / Layout.SEGMENT, plain, padded, cipherText);
    try {
      encrypted.write(ByteBuffer.wrap(cipherText, 0, padded));
    } catch (IOException e) {
      // The system's own failures name no file, and the caller does not know of this one.
      throw target != null && e.getClass() == IOException.class
          ? new IOException(
              "the temporary file in "
                  + System.getProperty("java.io.tmpdir")
                  + ": "
                  + e.getMessage(),
              e)
          : e;
    }
  }

  /**
   * Says that the package is complete, and makes the file appear or writes it to the target.
   *
   * @throws ZipException if what was written starts as a ZIP archive but does not end as one,
   *     because its producer was not finished or flushed; nothing is written then
   */
  public void finish() throws IOException {
    begin();
    send((int) (size % Layout.BATCH));
    requireWhole();
    encrypted
        .position(0)
        .write(ByteBuffer.allocate(Layout.SIZE_BYTES).putLong(0, Long.reverseBytes(size)));
    file.root().putStream(Layout.INFO, scheme.seal(stream));
    Layout.writeDataSpaces(file.root());
    if (target == null) {
      file.commit();
    } else {
      file.writeTo(target);
    }
    close();
  }

  private void requireWhole() throws ZipException {
    int length = (int) Math.min(size, tail.length);
    if (Arrays.equals(start, ZIP_SIGNATURE)
        && ZipEnd.directoryStart(new String(tail, tail.length - length, length, ISO_8859_1), size)
            < 0) {
      throw new ZipException(
          "the package is a ZIP archive that is cut short; finish and flush its producer first");
    }
  }

  /**
   * Wipes the keys and deletes what is unfinished. Closing again does nothing.
   *
   * @throws IllegalStateException if {@link #finish()} was not called, since then nothing is
   *     written
   */
  @Override
  public void close() throws IOException {
    boolean forgotten = writable;
    writable = false;
    if (!closed) {
      closed = true;
      release();
    }
    if (forgotten) {
      throw new IllegalStateException("closed without finish(); nothing is written");
    }
  }

  private void release() throws IOException {
    try (secrets;
        file) {
      file.rollback();
    }
  }
}
