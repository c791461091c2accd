package docfile.cli.io;

import docfile.CompoundFile;
import docfile.Options;
import docfile.ole.content.Document;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;

/** Opens the files that commands are given. */
public final class Inputs {
  private Inputs() {}

  /** Work on one file, which returns its exit status. */
  public interface Job {
    int run(Path file) throws IOException;
  }

  /** Goes on after a failure, and returns the highest status. */
  public static int each(Console console, List<Path> files, boolean json, Job job)
      throws IOException {
    console.progress.startFiles("Reading", files.size());
    int highest = Status.DONE;
    for (Path file : files) {
      highest = Math.max(highest, one(console, file, json, job));
      console.progress.advance(1);
    }
    return highest;
  }

  public static int one(Console console, Path file, Job job) throws IOException {
    return one(console, file, false, job);
  }

  public static int one(Console console, Path file, boolean json, Job job) throws IOException {
    try {
      return job.run(file);
    } catch (IOException | IllegalArgumentException e) {
      if (Status.isInterruption(e)) {
        throw e;
      }
      if (json) {
        console.write(Json.line(Json.object("file", file, "error", Status.describe(e, file))));
      }
      return console.fail(file, e);
    }
  }

  /** Also takes {@code -} for standard input, and pipes. */
  public static CompoundFile open(Console console, Path file) throws IOException {
    if (Files.isRegularFile(file) && !isStandardInput(file)) {
      return CompoundFile.open(file);
    }
    try (InputStream input = stream(console, file)) {
      return CompoundFile.open(input, options());
    }
  }

  /** The same for a file that may also be OOXML or RTF. */
  public static Document openDocument(Console console, Path file) throws IOException {
    if (Files.isRegularFile(file) && !isStandardInput(file)) {
      return Document.open(file);
    }
    try (InputStream input = stream(console, file)) {
      return Document.open(input, options());
    }
  }

  public static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  public static InputStream stream(Console console, Path file) throws IOException {
    if (isStandardInput(file)) {
      return console.interruptibleIn();
    }
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "it is a folder, not a file");
    }
    return interruptible(FileChannel.open(file));
  }

  /** Hides that the channel is a file's, whose position the JDK would ask a pipe for. */
  static InputStream interruptible(ReadableByteChannel channel) {
    return Channels.newInputStream(
        new ReadableByteChannel() {
          @Override
          public int read(ByteBuffer target) throws IOException {
            return channel.read(target);
          }

          @Override
          public boolean isOpen() {
            return channel.isOpen();
          }

          @Override
          public void close() throws IOException {
            channel.close();
          }
        });
  }

  /** For commands that change the file. */
  public static Path regular(Path file) throws IOException {
    if (isStandardInput(file)) {
      throw new FileSystemException("-", null, "this needs a regular file, not standard input");
    }
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw new FileSystemException(
          file.toString(),
          null,
          attributes.isDirectory() ? "it is a folder, not a file" : "it is not a regular file");
    }
    return file;
  }

  static Options options() {
    return Options.defaults()
        .withSpoolLimit(Long.getLong("docfile.spoolLimit", Options.defaults().spoolLimit()));
  }
}
