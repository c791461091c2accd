package docfile.ole.internal.search;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A kind of file or storage that can hold others. It hands what it finds back to the search, and
 * opens nothing itself.
 *
 * <p>Bytes belong to the first format that claims them. A storage is shown to all that do, since it
 * can be an object, a document and a VBA project at once.
 */
public interface Format {
  boolean claims(Subject subject) throws IOException;

  /** Says what the subject holds, or why that cannot be told. Nothing is inflated for this. */
  default void list(Subject subject, Holdings holdings) throws IOException {}

  /**
   * False for bytes that are only known by their looks. Those are no document, and cost no depth.
   */
  default boolean opens() {
    return true;
  }

  /** False for bytes that are known to hold nothing. */
  default boolean mayHold() {
    return true;
  }

  /** The extension for bytes that have no name, without its dot; or none. */
  default String extension(Subject file, Memory memory) throws IOException {
    return "";
  }

  /**
   * Says how the copy of the subject differs, or refuses. What is left undone fails the check of
   * the copy.
   */
  default void edit(Subject subject, Revision revision) throws IOException {}

  /** The file that an object is saved as, or null if that is a plain copy of its storage. */
  default @Nullable Saved save(Subject object) throws IOException {
    return null;
  }
}
