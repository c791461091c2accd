package docfile.ole.internal.search;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.ole.DocumentType;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Formats in the order in which they are asked, and the questions that go to all of them. */
public record Catalog(List<Format> formats) {
  /**
   * The format of a file; none for a compound file. The looks of those that do not open matter only
   * for macros.
   */
  @Nullable Format formatOf(Subject file, boolean byLooksToo) throws IOException {
    for (Format format : file.isCompoundFile() ? List.<Format>of() : formats) {
      if (format.claims(file)) {
        return byLooksToo || format.opens() ? format : null;
      }
    }
    return null;
  }

  /** Whether a search can start at these bytes. */
  public boolean opens(Subject file) throws IOException {
    return file.isCompoundFile() || formatOf(file, false) != null;
  }

  /** By its first bytes. */
  boolean mayHoldAnything(Subject file) throws IOException {
    Format format = formatOf(file, true);
    return format == null || format.mayHold();
  }

  /** Tells the extension of a file that has no name from its bytes. */
  public String extensionOf(Slice bytes, String presumed, Memory memory) throws IOException {
    Subject file = Subject.of(bytes);
    Closeable scope = memory.scope();
    try (scope) {
      String extension = file.isCompoundFile() ? extensionOfType(bytes, memory) : "";
      for (int i = 0; extension.isEmpty() && i < formats.size(); i++) {
        extension = formats.get(i).claims(file) ? formats.get(i).extension(file, memory) : "";
      }
      // Any archive is one, which says less than what its holder presumes.
      return extension.isEmpty() || (extension.equals("zip") && !presumed.equals("bin"))
          ? presumed
          : extension;
    } catch (CompoundFileException e) {
      Streams.rethrowIfChanged(e);
      return presumed;
    }
  }

  private static String extensionOfType(Slice bytes, Memory memory) throws IOException {
    try (CompoundFile file = memory.open(bytes)) {
      DocumentType type = DocumentType.of(file);
      return type == DocumentType.UNKNOWN ? "" : type.extension();
    }
  }

  /** An object that cannot be unwrapped is saved whole. */
  public Saved save(Subject object, Memory memory) throws IOException {
    try {
      for (Format format : formats) {
        Saved saved = format.claims(object) ? format.save(object) : null;
        if (saved != null) {
          return saved.kind() == FileKind.PACKAGE && !FileNames.hasExtension(saved.name())
              ? saved.withExtension(
                  extensionOf(requireNonNull(saved.bytes()), saved.extension(), memory))
              : saved;
        }
      }
      return Saved.copy(FileKind.DOCUMENT, object);
    } catch (CompoundFileException e) {
      Streams.rethrowIfChanged(e);
      return Saved.copy(FileKind.DOCUMENT, object).withFault(e);
    }
  }
}
