package docfile.cli;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import docfile.Options;
import docfile.WholeFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/**
 * A folder that is filled under a temporary name, and so appears whole or not at all.
 *
 * <p>Forced into a folder that has contents, it replaces files and links of the same names. It
 * never deletes anything else, and never follows a link.
 */
final class OutputFolder implements Closeable {
  private final Path target;
  private final Path input;
  private final Path staging;
  private final boolean merging;

  OutputFolder(Path target, boolean force, Path input) throws IOException {
    this.input = input;
    OutputFile.requireNamed(target);
    this.target = target;
    merging = Files.exists(target, NOFOLLOW_LINKS);
    if (merging && !Files.isDirectory(target)) {
      throw new NotDirectoryException(target.toString());
    }
    if (merging && !force && !children(target).isEmpty()) {
      throw new FileAlreadyExistsException(
          target.toString(), null, "it exists already and is not empty; --force writes into it");
    }
    Path holder = merging ? target : requireNonNull(target.toAbsolutePath().getParent());
    try {
      if (!Files.isDirectory(holder)) {
        Files.createDirectories(holder);
      }
      staging = Files.createDirectory(holder.resolve(OutputFile.temporaryName()));
    } catch (FileSystemException e) {
      throw OutputFile.cannotCreate(target, e);
    }
  }

  static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children.sorted().toList();
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  /** Where the contents are put for now. */
  Path root() {
    return staging;
  }

  static OutputStream create(Path file) throws IOException {
    return Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
  }

  void publish() throws IOException {
    Interruption.check();
    if (merging) {
      merge(staging, target, false);
      merge(staging, target, true);
    } else {
      Files.move(staging, target);
    }
  }

  /** A dry run comes first, so that a clash stops the merge before it has changed anything. */
  private void merge(Path from, Path into, boolean really) throws IOException {
    for (Path child : children(from)) {
      Path place = into.resolve(requireNonNull(child.getFileName()));
      if (Files.isDirectory(place, NOFOLLOW_LINKS)) {
        if (!Files.isDirectory(child)) {
          throw new FileSystemException(
              place.toString(), null, "a folder is in the way of this file");
        }
        merge(child, place, really);
      } else if (Files.exists(place) && Files.exists(input) && Files.isSameFile(place, input)) {
        throw new FileSystemException(place.toString(), null, "the output cannot be the input");
      } else if (Files.isRegularFile(place, NOFOLLOW_LINKS)) {
        replace(place, child, really);
      } else if (really) {
        Files.move(child, place, StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  private static void replace(Path old, Path successor, boolean really) throws IOException {
    if (really && Files.isDirectory(successor)) {
      Files.move(successor, old, StandardCopyOption.REPLACE_EXISTING);
    } else if (really) {
      WholeFile.replace(
          old, Options.defaults().withSync(false), output -> Files.copy(successor, output));
    } else {
      WholeFile.requireReplaceable(old, Options.defaults());
    }
  }

  @Override
  public void close() throws IOException {
    if (Files.exists(staging)) {
      delete(staging);
    }
  }

  private static void delete(Path path) throws IOException {
    if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
      for (Path child : children(path)) {
        delete(child);
      }
    }
    Files.delete(path);
  }
}
