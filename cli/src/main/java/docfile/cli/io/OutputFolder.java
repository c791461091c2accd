package docfile.cli.io;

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
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * A folder that is filled under a temporary name, and so appears whole or not at all.
 *
 * <p>Forced into a folder that has contents, it replaces files and links of the same names. It
 * never deletes anything else, and never follows a link.
 */
public final class OutputFolder implements Closeable {
  private final Path target;
  private final List<Path> inputs;
  private final Path staging;
  private final boolean merging;

  public OutputFolder(Path target, boolean force, List<Path> inputs) throws IOException {
    this.inputs = inputs;
    if (Inputs.isStandardInput(target)) {
      throw new IllegalArgumentException(
          "-o takes a folder here, and cannot write to standard output");
    }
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
      staging = Files.createDirectory(holder.resolve(temporaryName()));
    } catch (FileSystemException e) {
      throw cannotCreate(target, e);
    }
  }

  public static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children.sorted().toList();
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  /** Where the contents are put for now. */
  public Path root() {
    return staging;
  }

  public static OutputStream create(Path file) throws IOException {
    return Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
  }

  public void publish() throws IOException {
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
      } else if (Files.exists(place) && isInput(place)) {
        throw new FileSystemException(place.toString(), null, "the output cannot be the input");
      } else if (Files.isRegularFile(place, NOFOLLOW_LINKS)) {
        replace(place, child, really);
      } else if (really) {
        Files.move(child, place, StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  private boolean isInput(Path place) throws IOException {
    for (Path input : inputs) {
      if (Files.exists(input) && Files.isSameFile(place, input)) {
        return true;
      }
    }
    return false;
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

  /** Deletes a file, or a folder with all in it. */
  public static void delete(Path path) throws IOException {
    if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
      for (Path child : children(path)) {
        delete(child);
      }
    }
    Files.delete(path);
  }

  private static String temporaryName() {
    return ".docfile-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
  }

  /** Says of the target what failed for its temporary name. */
  private static FileSystemException cannotCreate(Path target, FileSystemException e) {
    String reason = e instanceof NoSuchFileException ? "its folder does not exist" : e.getReason();
    return new FileSystemException(
        target.toString(), null, reason != null ? reason : "permission denied");
  }

  /** The folder as it is until this is published. */
  public Path target() {
    return target;
  }
}
