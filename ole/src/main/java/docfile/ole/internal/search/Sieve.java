package docfile.ole.internal.search;

import docfile.WholeFile;
import docfile.ole.internal.bytes.Slice;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Passes a file on, but stops after its start if that shows a kind which holds nothing. */
final class Sieve extends OutputStream {
  /** A disc image has its signature at 32 KiB. */
  static final int TELLING_BYTES = 64 * 1024;

  private final Catalog catalog;
  private final OutputStream output;
  private final Agenda.Action beforeTheRest;
  private final ByteArrayOutputStream start = new ByteArrayOutputStream();
  private boolean passing;

  private static final class Enough extends IOException {
    private static final long serialVersionUID = 1;
  }

  Sieve(Catalog catalog, OutputStream output, Agenda.Action beforeTheRest) {
    this.catalog = catalog;
    this.output = output;
    this.beforeTheRest = beforeTheRest;
  }

  void pass(WholeFile.Contents contents) throws IOException {
    try {
      contents.writeTo(this);
    } catch (Enough e) {
      passing = false;
    }
    if (!passing) {
      output.write(start.toByteArray());
    }
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    (passing ? output : start).write(bytes, offset, length);
    if (!passing && start.size() >= TELLING_BYTES) {
      byte[] first = start.toByteArray();
      if (!catalog.mayHoldAnything(Subject.of(Slice.of(first, first.length)))) {
        throw new Enough();
      }
      beforeTheRest.run();
      output.write(first);
      passing = true;
    }
  }
}
