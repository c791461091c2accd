package docfile.crypt;

import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import docfile.CompoundFileException;
import docfile.Options;
import docfile.StorageEntry;
import docfile.WholeFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Any Office document with a password, unlocked: .doc, .xls, .ppt, or .docx and its kin. It writes
 * the plain document, in little memory and with no temporary file. For one thread at a time.
 *
 * <pre>{@code
 * try (EncryptedDocument document = EncryptedDocument.open(path, password)) {
 *   document.writeTo(output);
 *   document.problems().forEach(System.err::println);
 * }
 * }</pre>
 *
 * <p>To read an OOXML document without writing it, take {@link EncryptedPackage}.
 *
 * <p>A password is not kept, and is the caller's to wipe. Closing wipes Docfile's copies of the
 * keys.
 */
public final class EncryptedDocument implements Closeable {
  private final WholeFile.Contents plain;
  private final boolean verified;
  private final List<String> problems;
  private final Secrets secrets;
  private final Closeable resource;
  private boolean open = true;

  private EncryptedDocument(
      StorageEntry root,
      CompoundFileBuilder builder,
      char @Nullable [] password,
      Secrets secrets,
      Closeable resource)
      throws IOException {
    this.secrets = secrets;
    this.resource = resource;
    if (Layout.isIn(root)) {
      EncryptedPackage zip =
          new EncryptedPackage(
              root, EncryptedPackage.unlockScheme(root, password, secrets), secrets, resource);
      plain = zip::writeTo;
      verified = zip.isVerified();
      problems = List.of();
    } else {
      PlainCopy copy = new BinaryDocument(root, password, secrets).plainCopy();
      copy.addTo(builder, List.of());
      plain = builder::writeTo;
      verified = false;
      problems = List.copyOf(copy.problems);
    }
  }

  /**
   * {@return the document in a file, once its password is checked, and its HMAC or else the offsets
   * and lengths of its records}
   *
   * @param password null tries the one that Excel or PowerPoint opens without asking, and no other
   * @throws DecryptionException if the password is wrong, the HMAC is wrong, or this is another
   *     kind of file
   * @throws CompoundFileException if the file is malformed
   */
  public static EncryptedDocument open(Path path, char @Nullable [] password) throws IOException {
    CompoundFile file = CompoundFile.open(path);
    return unlock(file.root(), builderLike(file), password, file);
  }

  /**
   * {@return the document in a file that is open, as {@link #open(Path, char[])} gives} The file
   * must stay open, and closing the document does not close it.
   */
  public static EncryptedDocument open(CompoundFile file, char @Nullable [] password)
      throws IOException {
    return unlock(file.root(), builderLike(file), password, () -> {});
  }

  /** {@return the same for a document in a storage, such as an embedded object} */
  public static EncryptedDocument open(StorageEntry storage, char @Nullable [] password)
      throws IOException {
    return unlock(storage, new CompoundFileBuilder(), password, () -> {});
  }

  private static CompoundFileBuilder builderLike(CompoundFile file) {
    return new CompoundFileBuilder(Options.defaults().withVersion(file.version()))
        .headerClsid(file.headerClsid());
  }

  private static EncryptedDocument unlock(
      StorageEntry root,
      CompoundFileBuilder builder,
      char @Nullable [] password,
      Closeable resource)
      throws IOException {
    Secrets secrets = new Secrets();
    try {
      return new EncryptedDocument(root, builder, password, secrets, resource);
    } catch (IOException | RuntimeException e) {
      try (secrets;
          resource) {
        throw e;
      }
    }
  }

  /**
   * {@return whether the file has an HMAC, which then was right} A .doc, .xls or .ppt never has
   * one, so damage within its text or cells does not show.
   */
  public boolean isVerified() {
    return verified;
  }

  /**
   * {@return what cannot be put back as a plain document has it, a sentence each} Its bytes are
   * still written.
   */
  public List<String> problems() {
    return problems;
  }

  /**
   * Writes the plain document. The output is not closed. Bytes after the last sector of the file
   * are not copied.
   */
  public void writeTo(OutputStream output) throws IOException {
    if (!open) {
      throw new ClosedChannelException();
    }
    plain.writeTo(output);
  }

  /** Wipes the keys. */
  @Override
  public void close() throws IOException {
    open = false;
    secrets.close();
    resource.close();
  }
}
