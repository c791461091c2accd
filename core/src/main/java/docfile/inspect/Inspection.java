package docfile.inspect;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Options;
import docfile.internal.device.BufferDevice;
import docfile.internal.device.Buffers;
import docfile.internal.device.ChannelDevice;
import docfile.internal.device.Device;
import docfile.internal.device.DeviceInput;
import docfile.internal.device.HostFiles;
import docfile.internal.read.Snapshot;
import docfile.internal.salvage.Carving;
import docfile.internal.salvage.Reading;
import docfile.internal.salvage.Salvage;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Examines a file that may be damaged, and never changes it.
 *
 * <pre>{@code
 * try (Inspection inspection = Inspection.open(path)) {
 *   inspection.findings().forEach(System.out::println);
 *   inspection.repair().writeTo(output);
 * }
 * }</pre>
 *
 * <p>Opening succeeds whatever the bytes are. An inspection is for one thread at a time. The
 * contents of its remnants and repairs are read from the file, and so only until it is closed. If
 * another writer commits meanwhile, methods fail with {@link Reason#CHANGED}.
 */
public final class Inspection implements Closeable {
  /** How many findings of one rule {@link #findings()} holds at most. */
  public static final int MAX_FINDINGS_PER_RULE = 1000;

  private final Snapshot file;
  private final Options options;
  private @Nullable Checker checker;

  private Inspection(Device device, Options options) throws IOException {
    file = new Snapshot(device);
    this.options = options;
  }

  /** {@return an inspection of a file, with the default limits} */
  public static Inspection open(Path path) throws IOException {
    return open(path, Options.defaults());
  }

  /** {@return an inspection of a file, with the depth limit of some options} */
  public static Inspection open(Path path, Options options) throws IOException {
    Device device = HostFiles.read(path);
    try {
      return new Inspection(device, options);
    } catch (IOException e) {
      Buffers.closeAfter(e, device);
      throw e;
    }
  }

  /** {@return an inspection of an array, with the default limits} */
  public static Inspection open(byte[] bytes) throws IOException {
    return open(bytes, Options.defaults());
  }

  /** {@return an inspection of an array} It is not copied, and must not change meanwhile. */
  public static Inspection open(byte[] bytes, Options options) throws IOException {
    return new Inspection(new BufferDevice(ByteBuffer.wrap(bytes)), options);
  }

  /** {@return an inspection of a channel, with the default limits} */
  public static Inspection open(SeekableByteChannel channel) throws IOException {
    return open(channel, Options.defaults());
  }

  /** {@return an inspection of all of a channel} Closing it closes the channel. */
  public static Inspection open(SeekableByteChannel channel, Options options) throws IOException {
    return new Inspection(new ChannelDevice(channel), options);
  }

  /**
   * {@return all that is wrong or unusual, the worst first} This reads the structures and the
   * unused space, but no stream data. See {@link #MAX_FINDINGS_PER_RULE}.
   */
  public List<Finding> findings() throws IOException {
    return checker().findings();
  }

  /** {@return how often a rule is broken, including the findings beyond the cap} */
  public long count(Rule rule) throws IOException {
    return checker().count(rule);
  }

  /** {@return how many findings have a severity, including those beyond the cap} */
  public long count(Severity severity) throws IOException {
    long count = 0;
    for (Rule rule : Rule.values()) {
      count += rule.severity() == severity ? count(rule) : 0;
    }
    return count;
  }

  private Checker checker() throws IOException {
    if (checker == null) {
      checker = confirmed(new Checker(file, options));
    }
    return checker;
  }

  /**
   * {@return what each part of the file is used for}
   *
   * @throws CompoundFileException if no directory can be found
   */
  public Layout layout() throws IOException {
    return confirmed(new Layout(reading()));
  }

  /**
   * {@return the pieces that no live stream owns, in the order of their offsets}
   *
   * @throws CompoundFileException if no directory can be found
   */
  public List<Remnant> remnants() throws IOException {
    Reading reading;
    try {
      reading = reading();
    } catch (CompoundFileException e) {
      if (e.reason() == Reason.LIMIT_EXCEEDED || e.reason() == Reason.CHANGED) {
        throw e;
      }
      List<Remnant> guessed =
          Carving.of(file, e.reason() != Reason.NOT_COMPOUND_FILE).stream()
              .map(this::guessed)
              .toList();
      if (guessed.isEmpty()) {
        throw e;
      }
      return confirmed(guessed);
    }
    return confirmed(new RemnantSearch(reading, file).run());
  }

  private Remnant guessed(Carving.Piece piece) {
    return new Remnant(
        piece.stream() ? Remnant.Kind.GUESSED_STREAM : Remnant.Kind.UNPLACED_SECTORS,
        piece.offset(),
        piece.size(),
        () -> new DeviceInput(piece.bytes(), 0, piece.size(), file::confirm),
        piece.name(),
        null);
  }

  /**
   * {@return a sound copy of all that can be saved, and an account of it} Where the header or the
   * FAT is destroyed, this reads the whole file to find the structures by their contents.
   *
   * @throws CompoundFileException if no directory can be found
   */
  public Repair repair() throws IOException {
    return confirmed(new RepairPlanner(reading(), options.maxDepth()).plan(file));
  }

  private Reading reading() throws IOException {
    try {
      return Salvage.read(file, options);
    } finally {
      file.confirm();
    }
  }

  private <T> T confirmed(T result) throws IOException {
    file.confirm();
    return result;
  }

  /** Releases the file. */
  @Override
  public void close() throws IOException {
    file.close();
  }
}
