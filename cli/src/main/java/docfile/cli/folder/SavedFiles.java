package docfile.cli.folder;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.WholeFile;
import docfile.cli.io.Interruption;
import docfile.cli.io.OutputFile;
import docfile.cli.io.OutputFolder;
import docfile.cli.io.Status;
import docfile.ole.Problem;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Files that are saved under names from documents: with several documents, in a folder for each.
 */
public final class SavedFiles implements Closeable {
  private final @Nullable OutputFolder folder;
  private final boolean several;
  private final DiskNames sectionNames = new DiskNames();
  private volatile boolean used;

  /** Without a target this only hands out the names. */
  public SavedFiles(@Nullable Path target, boolean force, List<Path> inputs) throws IOException {
    folder = target == null ? null : new OutputFolder(target, force, inputs);
    several = inputs.size() > 1;
  }

  /**
   * The folder for an input: for its files, or if it is a folder, for the folders of its documents.
   */
  public Section section(Path input) {
    Path last = input.toAbsolutePath().normalize().getFileName();
    String name = several ? sectionNames.forLabel(last == null ? "" : last.toString()) : "";
    return new Section(folder == null ? null : folder.root().resolve(name));
  }

  /** Says that a document has opened. */
  public void markAsUsed() {
    used = true;
  }

  /** Whether a folder is the output, which may lie within an input. */
  public boolean isOutput(Path other) throws IOException {
    return folder != null
        && (OutputFile.wouldReplace(folder.root(), other)
            || OutputFile.wouldReplace(folder.target(), other));
  }

  /** The files of one document. */
  public static final class Section {
    private final @Nullable Path folder;
    private final DiskNames names = new DiskNames();

    private Section(@Nullable Path folder) {
      this.folder = folder;
    }

    /** For a document at a path within the input. */
    public Section below(Path relative) {
      return new Section(folder == null ? null : folder.resolve(relative));
    }

    /** A safe name that no other file has. */
    public String nameFor(String label) {
      return names.forLabel(label);
    }

    /** A file that cannot be had whole is left out, and the problem of its place returned. */
    public Optional<Problem> save(String name, String place, WholeFile.Contents contents)
        throws IOException {
      if (folder == null) {
        return Optional.empty();
      }
      Interruption.check();
      Path path = Files.createDirectories(folder).resolve(name);
      boolean whole = false;
      try (OutputStream output = OutputFolder.create(path)) {
        contents.writeTo(output);
        whole = true;
        return Optional.empty();
      } catch (CompoundFileException e) {
        Status.rethrowIfChanged(e);
        return Optional.of(
            new Problem(
                e.reason() == Reason.LIMIT_EXCEEDED ? Problem.Kind.LIMIT : Problem.Kind.DAMAGED,
                place,
                e.problem()));
      } finally {
        if (!whole) {
          Files.deleteIfExists(path);
        }
      }
    }
  }

  /** No folder appears if no document opened. */
  public void publish() throws IOException {
    if (folder != null && used) {
      folder.publish();
    }
  }

  @Override
  public void close() throws IOException {
    if (folder != null) {
      folder.close();
    }
  }
}
