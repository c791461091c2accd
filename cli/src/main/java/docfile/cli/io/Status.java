package docfile.cli.io;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.crypt.DecryptionException;
import docfile.internal.text.Refusals;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Exit statuses, and the message and status that go with a failure. */
public final class Status {
  public static final int DONE = 0;
  public static final int FOUND = 1;
  public static final int FAILED = 2;

  private Status() {}

  public static int of(Exception failure) {
    if (failure instanceof DecryptionException refusal) {
      return refusal.reason() == DecryptionException.Reason.INTEGRITY ? FOUND : FAILED;
    }
    return failure instanceof CompoundFileException fault
            && fault.reason() != Reason.NOT_COMPOUND_FILE
            && fault.reason() != Reason.TOO_LARGE
        ? FOUND
        : FAILED;
  }

  /** As the failure of one file, so that the others still get their turn. */
  public static IOException outOfMemory(OutOfMemoryError cause) {
    return new IOException(
        "out of memory while it was read; allow more with DOCFILE_OPTS=-Xmx8g", cause);
  }

  public static boolean isInterruption(@Nullable Throwable failure) {
    return failure instanceof InterruptedIOException
        || failure instanceof ClosedByInterruptException;
  }

  /** The JDK often gives only a path, and leaves the cause to the class of the exception. */
  public static String describe(@Nullable Throwable failure) {
    if (isInterruption(failure)) {
      return "interrupted";
    }
    if (failure instanceof FileSystemException e && e.getReason() == null) {
      return e.getFile() + ": " + causeOf(e);
    }
    String message = failure == null ? null : failure.getMessage();
    if (failure instanceof CompoundFileException fault && fault.reason() == Reason.TOO_LARGE) {
      return message + " (pack --v4, or compact --v4)";
    }
    if (failure instanceof CompoundFileException fault && Refusals.isLongInput(fault)) {
      return message + "; name a file instead, or set DOCFILE_OPTS=-Ddocfile.spoolLimit=BYTES";
    }
    return message != null ? Hints.addTo(message) : String.valueOf(failure);
  }

  /** The same, for a line that names the file already. */
  public static String describe(Exception failure, Path file) {
    String message = describe(failure);
    String named =
        failure instanceof FileSystemException e && e.getFile() != null && isSame(e.getFile(), file)
            ? e.getFile()
            : file.toString();
    return message.startsWith(named + ": ") ? message.substring(named.length() + 2) : message;
  }

  /** The library and the system may name a file by its real or absolute path. */
  private static boolean isSame(String name, Path file) {
    try {
      return name.equals(file.toAbsolutePath().toString())
          || name.equals(file.toRealPath().toString());
    } catch (IOException e) {
      return false;
    }
  }

  private static String causeOf(FileSystemException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or entry";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof FileAlreadyExistsException) {
      return "it exists already";
    } else if (e instanceof NotDirectoryException) {
      return "not a folder";
    }
    return e instanceof DirectoryNotEmptyException ? "the folder is not empty" : "cannot be used";
  }

  /** Another writer's commit is no damage to carry on after. */
  public static void rethrowIfChanged(CompoundFileException fault) throws CompoundFileException {
    if (fault.reason() == CompoundFileException.Reason.CHANGED) {
      throw fault;
    }
  }
}
