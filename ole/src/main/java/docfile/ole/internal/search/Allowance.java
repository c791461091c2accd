package docfile.ole.internal.search;

import docfile.CompoundFileException;
import docfile.ole.internal.bytes.Streams;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** What one search may still inflate, open and write. */
final class Allowance {
  private static final long FREE_FOR_ONE = 64 << 20;
  private static final long FREE_IN_ALL = 256 << 20;
  private static final int FREE_FILES = 16;

  /** What even an empty file costs, so that their number has a limit too. */
  private static final long LEAST_CHARGE = 4096;

  private final Limits limits;
  private long left;

  Allowance(Limits limits, long documentSize) {
    this.limits = limits;
    left =
        (long)
            (Math.min(FREE_IN_ALL, (double) FREE_FILES * limits.maxBytes())
                + (double) limits.maxRatio() * documentSize);
  }

  /** Refuses by the stated size, before any byte is inflated. */
  void chargeInflation(long storedSize, long size) throws CompoundFileException {
    if (size > limits.maxBytes()) {
      throw Streams.overLimit(
          "it would inflate to " + size + " bytes, more than the limit of " + limits.maxBytes());
    }
    if (size > FREE_FOR_ONE && size > (double) limits.maxRatio() * storedSize) {
      throw Streams.overLimit(
          "it would inflate to more than the limit of "
              + limits.maxRatio()
              + " times its "
              + storedSize
              + " bytes");
    }
    // Data may be long and give nothing, and many members may share it.
    charge(Math.max(size, storedSize));
  }

  /** For a file whose size shows only as it is decoded, in blocks. */
  OutputStream limitingOne(OutputStream output) {
    return new FilterOutputStream(output) {
      private long size;

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        size += length;
        if (size > limits.maxBytes()) {
          throw Streams.overLimit(
              "it decodes to more than the limit of " + limits.maxBytes() + " bytes");
        }
        out.write(bytes, offset, length);
      }
    };
  }

  void charge(long size) throws CompoundFileException {
    take(Math.max(size, LEAST_CHARGE));
  }

  void take(long size) throws CompoundFileException {
    if (size > left) {
      throw Streams.overLimit(
          "the document gives more than the limit of " + limits.maxRatio() + " times its size");
    }
    left -= size;
  }

  boolean isSpent() {
    return left < LEAST_CHARGE;
  }

  /** An output that charges what passes. Closing it does nothing. */
  OutputStream charging(OutputStream output) {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        take(length);
        output.write(bytes, offset, length);
      }
    };
  }
}
