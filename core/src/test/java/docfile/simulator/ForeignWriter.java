package docfile.simulator;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Samples;
import docfile.simulator.Contents.Item;
import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import docfile.testkit.RawFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;

/** Programs that edit in place, take no lock, and mostly leave the header as it is. */
final class ForeignWriter {
  private final Stored version;
  private final ByteBuffer file;
  private final Random random;

  private ForeignWriter(byte[] bytes, Random random) {
    version = Stored.of(bytes);
    file = ByteBuffer.wrap(bytes.clone()).order(LITTLE_ENDIAN);
    this.random = random;
  }

  /** The file after POI has added a stream; as it was, if POI refuses or damages it. */
  static byte[] poi(byte[] bytes, Path folder, Random random) throws IOException {
    byte[] data = Bytes.random(random.nextBoolean() ? 100 : 5000, random.nextLong());
    String name = "poi" + random.nextInt(1 << 30);
    // POI maps the file, which Windows then cannot delete.
    if (Outside.WINDOWS) {
      return bytes;
    }
    Path path = Files.write(folder.resolve("poi"), bytes);
    try (POIFSFileSystem poi =
        new POIFSFileSystem(FileChannel.open(path, READ, WRITE), false, true)) {
      poi.createDocument(new ByteArrayInputStream(data), name);
      poi.writeFilesystem();
    } catch (IOException | RuntimeException refused) {
      return bytes;
    }
    byte[] edited = Files.readAllBytes(path);
    return isSound(edited) ? edited : bytes;
  }

  private static boolean isSound(byte[] file) {
    try {
      Stored.of(file);
      CompoundFile.inMemory(file).close();
      return true;
    } catch (IOException | AssertionError damaged) {
      return false;
    }
  }

  /** The file after the least change to its directory, FAT or mini FAT. */
  static byte[] patch(byte[] bytes, Random random) {
    ForeignWriter writer = new ForeignWriter(bytes, random);
    switch (random.nextInt(4)) {
      case 0 -> writer.setStateBits();
      case 1 -> writer.moveSector(false);
      case 2 -> writer.rename();
      default -> writer.moveSector(true);
    }
    return writer.file.array();
  }

  /** Cuts off the last sector in use, after which the writer must not store anything. */
  static void requireCutNoticed(Disk disk, CompoundFile writer) {
    Stored version = disk.current();
    disk.cut(version.end() - version.sectorSize);
    byte[] cut = disk.bytes();
    assertThat(
            Samples.fault(
                    () -> {
                      writer.root().putStream("unaware", Bytes.random(5000));
                      writer.commit();
                    })
                .reason())
        .isEqualTo(Reason.CHANGED);
    // A file whose small streams have one mini sector each can do without its mini FAT.
    if (catchThrowable(() -> CompoundFile.inMemory(cut).close()) == null) {
      assertThatCode(writer::rollback).doesNotThrowAnyException();
      assertThatCode(writer::close).doesNotThrowAnyException();
    } else {
      assertThatThrownBy(writer::close).isInstanceOf(CompoundFileException.class);
    }
    assertThat(Arrays.mismatch(disk.bytes(), cut)).as("a changed byte").isEqualTo(-1);
  }

  private void setStateBits() {
    String storage = pick(version.contents.paths(item -> !item.isStream()));
    file.putInt(version.slotOffsets.get(storage) + RawFile.STATE, random.nextInt());
  }

  /** Only the case changes, so that the tree stays in order. */
  private void rename() {
    String path = pick(version.contents.paths(Item::isStream));
    if (path != null) {
      int slot = version.slotOffsets.get(path);
      char first = file.getChar(slot);
      file.putChar(slot, first < 0x80 ? Character.toUpperCase(first) : first);
    }
  }

  /** Moves the second sector of a stream to a free one, which changes only a table. */
  private void moveSector(boolean mini) {
    int unit = mini ? Stored.MINI : version.sectorSize;
    List<Integer> table = mini ? version.miniFat : version.fat;
    String stream = pick(version.contents.paths(item -> hasThreeSectors(item, unit)));
    int count =
        mini
            ? file.getInt(version.slotOffsets.get("") + RawFile.SIZE) / unit
            : (version.end() - version.offset(0)) / unit;
    Integer free =
        pick(
            IntStream.range(1, Math.min(count, table.size() * version.sectorSize / 4))
                .filter(sector -> file.getInt(version.offsetIn(table, 4 * sector)) == RawFile.FREE)
                .filter(sector -> isUnreached(offset(sector, mini), unit))
                .boxed()
                .toList());
    if (stream != null && free != null) {
      List<Integer> chain = version.chains.get(stream);
      int old = offset(chain.get(1), mini);
      System.arraycopy(file.array(), old, file.array(), offset(free, mini), unit);
      Arrays.fill(file.array(), old, old + unit, (byte) 0);
      file.putInt(version.offsetIn(table, 4 * chain.get(0)), free);
      file.putInt(version.offsetIn(table, 4 * free), chain.get(2));
      file.putInt(version.offsetIn(table, 4 * chain.get(1)), RawFile.FREE);
    }
  }

  private boolean isUnreached(int offset, int length) {
    return version.reached.get(offset, offset + length).isEmpty();
  }

  private static boolean hasThreeSectors(Item item, int unit) {
    return item.isStream()
        && item.bytes().limit() > 2 * unit
        && (unit == Stored.MINI) == (item.bytes().limit() < Stored.CUTOFF);
  }

  private int offset(int sector, boolean mini) {
    return mini
        ? version.offsetIn(version.miniStream, sector * Stored.MINI)
        : version.offset(sector);
  }

  private <T> T pick(List<T> choices) {
    return choices.isEmpty() ? null : choices.get(random.nextInt(choices.size()));
  }
}
