package docfile.ole.internal.search;

import docfile.CompoundFileException;
import docfile.WholeFile;
import docfile.ole.DocumentType;
import docfile.ole.OlePackage;
import docfile.ole.internal.bytes.Slice;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The file that an object is saved as.
 *
 * @param bytes the file, if it is stored in one piece
 * @param name the name that the object has for it; or none
 * @param extension the file's, or for a wrapped one what it has unless its bytes tell better
 * @param fault why it is saved as an object, though it should wrap a file
 */
public record Saved(
    FileKind kind,
    @Nullable Slice bytes,
    WholeFile.Contents contents,
    String name,
    String extension,
    @Nullable OlePackage olePackage,
    @Nullable CompoundFileException fault) {
  public static Saved wrapped(Slice bytes, String name, String extension) {
    return new Saved(FileKind.PACKAGE, bytes, bytes::writeTo, name, extension, null, null);
  }

  public static Saved written(FileKind kind, Subject object, WholeFile.Contents contents)
      throws IOException {
    return new Saved(kind, null, contents, "", extensionOf(object), null, null);
  }

  public static Saved copy(FileKind kind, Subject object) throws IOException {
    return object.hasBytes()
        ? new Saved(
            kind, object.bytes(), object.bytes()::writeTo, "", extensionOf(object), null, null)
        : written(kind, object, object.storage()::writeTo);
  }

  private static String extensionOf(Subject object) throws IOException {
    return object.type() == DocumentType.UNKNOWN ? "bin" : object.type().extension();
  }

  public Saved by(OlePackage packager) {
    return new Saved(kind, bytes, contents, name, extension, packager, fault);
  }

  Saved withExtension(String other) {
    return new Saved(kind, bytes, contents, name, other, olePackage, fault);
  }

  Saved withFault(CompoundFileException cause) {
    return new Saved(kind, bytes, contents, name, extension, olePackage, cause);
  }
}
