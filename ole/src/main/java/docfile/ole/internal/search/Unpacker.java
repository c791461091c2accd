package docfile.ole.internal.search;

import docfile.CompoundFile;
import docfile.StorageEntry;
import docfile.WholeFile;
import docfile.ole.internal.bytes.Inflation;
import docfile.ole.internal.bytes.Scratch;
import docfile.ole.internal.bytes.Slice;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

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

  /** None if the caller wants the files themselves. */
  private final @Nullable Catalog sieve;

  private boolean secret;

  Unpacker(Agenda agenda, Allowance allowance, Memory memory, @Nullable Catalog sieve) {
    this.sieve = sieve;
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

  /** For zlib data that states no size. */
  public Slice inflate(Slice stored) throws IOException {
    return decode(output -> Inflation.copyAll(stored, allowance.charging(output)));
  }

  /**
   * As {@link #inflate(long, long, WholeFile.Contents)}, for a file of any kind. If only macros are
   * sought and its start shows that it has none, this gives only that start.
   */
  public Slice inflateFile(long storedSize, long size, WholeFile.Contents contents)
      throws IOException {
    if (sieve == null || size <= Sieve.TELLING_BYTES) {
      return inflate(storedSize, size, contents);
    }
    allowance.take(Math.max(storedSize, Sieve.TELLING_BYTES));
    return decode(
        output ->
            new Sieve(sieve, output, () -> allowance.chargeInflation(storedSize, size))
                .pass(contents));
  }

  /** The same for {@link #decode}. */
  public Slice decodeFile(WholeFile.Contents contents) throws IOException {
    return decode(
        sieve == null ? contents : output -> new Sieve(sieve, output, () -> {}).pass(contents));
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
    return openFile(bytes).root();
  }

  CompoundFile openFile(Slice bytes) throws IOException {
    agenda.own(memory.scope());
    CompoundFile file = agenda.own(memory.open(bytes));
    memory.hold(file);
    return file;
  }
}
