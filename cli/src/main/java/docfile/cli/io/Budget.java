package docfile.cli.io;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Entry;
import docfile.StreamEntry;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;

/** Stops streams that share sectors from giving far more bytes than their file has. */
public final class Budget {
  private long left;

  public Budget(long bytes) {
    left = bytes;
  }

  public boolean isSpent() {
    return left < 0;
  }

  /** An output that charges what passes. Closing it does nothing. */
  public OutputStream charging(OutputStream output) {
    return new BlockOutput() {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        charge(length);
        output.write(bytes, offset, length);
      }
    };
  }

  public void charge(long bytes) throws CompoundFileException {
    left -= bytes;
    if (isSpent()) {
      throw new CompoundFileException(
          Reason.CROSS_LINK,
          "refusing to go on: the streams give more bytes than the file could hold, so they share sectors",
          -1,
          null);
    }
  }

  /** Copies a stream. If it is damaged, what exists is copied and the damage is returned. */
  public Optional<CompoundFileException> copy(StreamEntry stream, OutputStream output)
      throws IOException {
    return attempt(
        () -> {
          try (InputStream input = stream.newInputStream()) {
            input.transferTo(charging(output));
          }
        });
  }

  /** The copying of a stream. */
  public interface Copy {
    void run() throws IOException;
  }

  /** Returns the damage that stopped a copy, unless that has to stop all others too. */
  public Optional<CompoundFileException> attempt(Copy copy) throws IOException {
    try {
      copy.run();
      return Optional.empty();
    } catch (CompoundFileException e) {
      if (isSpent() || e.reason() == Reason.CHANGED) {
        throw e;
      }
      return Optional.of(e);
    }
  }

  /** What is wrong with a storage's list of children, or with a stream's chain. */
  public static Optional<CompoundFileException> damageOf(Entry entry) throws IOException {
    try {
      entry.verify();
      return Optional.empty();
    } catch (CompoundFileException e) {
      return Optional.of(e);
    }
  }
}
