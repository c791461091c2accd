package docfile.ole.internal.search;

import docfile.CompoundFile;
import docfile.StorageEntry;
import docfile.WholeFile;
import docfile.ole.internal.bytes.Scratch;
import docfile.ole.internal.bytes.Slice;
import java.io.IOException;

/**
 * Inflates and opens within the limits of a search. What it gives lasts until the search moves on
 * to the next file.
 */
public final class Unpacker {
  /** With less memory left, even a small file goes to the disk. */
  private static final int ROOM_FOR_SCRATCH = 8 << 20;

  private final Agenda agenda;
  private final Allowance allowance;
  private final Memory memory;
  private boolean secret;

  Unpacker(Agenda agenda, Allowance allowance, Memory memory) {
    this.agenda = agenda;
    this.allowance = allowance;
    this.memory = memory;
  }

  /** Refuses by the stated size, before any byte is inflated. */
  public Slice inflate(long storedSize, long size, WholeFile.Contents contents) throws IOException {
    allowance.chargeInflation(storedSize, size);
    return decode(contents);
  }

  /** For a file whose size shows only as it is written. */
  public Slice decode(WholeFile.Contents contents) throws IOException {
    return spool(scratch -> contents.writeTo(allowance.limitingOne(scratch)));
  }

  /** From now on, whatever is spooled may come from a protected document. */
  void keepSecret() {
    secret = true;
  }

  Scratch newScratch() {
    return new Scratch(memory.left() < ROOM_FOR_SCRATCH ? 0 : Scratch.MOST_IN_MEMORY, secret);
  }

  Slice spool(WholeFile.Contents contents) throws IOException {
    agenda.own(memory.scope());
    Scratch scratch = agenda.own(newScratch());
    contents.writeTo(scratch);
    memory.hold(scratch.heapBytes(), "its contents");
    return scratch.slice();
  }

  StorageEntry open(Slice bytes) throws IOException {
    agenda.own(memory.scope());
    CompoundFile file = agenda.own(memory.open(bytes));
    memory.hold(file);
    return file.root();
  }
}
