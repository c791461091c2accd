package docfile.internal.write;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFileException;
import docfile.Metadata;
import docfile.Version;
import docfile.internal.device.Buffers;
import docfile.internal.device.IoCall;
import docfile.internal.device.IoFunction;
import docfile.internal.directory.DirectoryWriter;
import docfile.internal.directory.Node;
import docfile.internal.record.Header;
import docfile.internal.record.Header.Field;
import docfile.internal.record.Marks;
import docfile.internal.record.Names;
import docfile.internal.sector.Chain;
import docfile.internal.sector.Difat;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * Writes a tree as a minimal file in one pass: header, FAT, DIFAT, directory, mini FAT, mini stream
 * and then each large stream, all contiguous.
 */
public final class Packer {
  private final Node root = Node.root();
  private final Map<Node, IoCall<InputStream>> sources = new HashMap<>();

  public Node root() {
    return root;
  }

  public Node addStorage(Node parent, String name, Metadata metadata) {
    Node storage = new Node(name, true, metadata);
    parent.add(storage);
    return storage;
  }

  public Node addStream(
      Node parent, String name, Metadata metadata, long size, IoCall<InputStream> source) {
    Node stream = new Node(name, false, metadata);
    stream.setSize(size);
    parent.add(stream);
    sources.put(stream, source);
    return stream;
  }

  public boolean fits(Version version) {
    try {
      return new PackedLayout(new DirectoryWriter(root, root.metadata()), version).fatCount > 0;
    } catch (CompoundFileException tooLarge) {
      return false;
    }
  }

  public void writeTo(OutputStream target, Version version, UUID headerClsid) throws IOException {
    write(
        new DirectoryWriter(root, root.metadata()),
        stream -> requireNonNull(sources.get(stream)).call(),
        target,
        version,
        headerClsid);
  }

  /** Writes a tree that is already there, such as that of an open file. */
  public static void write(
      DirectoryWriter directory,
      IoFunction<Node, InputStream> contents,
      OutputStream target,
      Version version,
      UUID headerClsid)
      throws IOException {
    PackedLayout layout = new PackedLayout(directory, version);
    PackedOutput out = new PackedOutput(target, layout);
    int size = layout.sectorSize;

    Header header = Header.blank(version, headerClsid);
    Chain fat = layout.chain(0, layout.fatCount);
    Chain difat = layout.chain(layout.fatCount, layout.difatCount);
    Difat.locate(header, fat, difat);
    header.locateDirectory(layout.physical(layout.directoryStart), layout.directoryCount);
    header.set(
        Field.MINI_FAT_START, layout.chain(layout.miniFatStart, layout.miniFatCount).first());
    header.set(Field.MINI_FAT_COUNT, layout.miniFatCount);
    out.put(header.bytes());
    out.pad(size, 0);

    writeFat(layout, out);
    for (long index = 0; index < difat.length(); index++) {
      out.put(Difat.encode(fat, difat, index, size));
    }
    long length = layout.directoryCount * size;
    for (long position = 0; position < length; position += Buffers.CHUNK) {
      int count = (int) Math.min(Buffers.CHUNK, length - position);
      out.put(directory.encode(position, count, layout.starts, layout.miniStreamSize));
    }
    writeMiniFat(layout, out);
    writeStreams(layout.small, contents, PackedLayout.MINI_SECTOR, out);
    out.pad(size, 0);
    writeStreams(layout.large, contents, size, out);
    out.finish();
  }

  private static void writeFat(PackedLayout layout, PackedOutput out) throws IOException {
    long sector = 0;
    for (; sector < layout.directoryStart; sector++) {
      putFatEntry(
          layout, out, sector, sector < layout.fatCount ? Marks.FAT_SECTOR : Marks.DIFAT_SECTOR);
    }
    for (long length : layout.chainLengths()) {
      for (long end = sector + length; sector < end; sector++) {
        putFatEntry(
            layout,
            out,
            sector,
            sector + 1 < end ? layout.physical(sector + 1) : Marks.END_OF_CHAIN);
      }
    }
    out.pad(layout.sectorSize, (int) Marks.FREE);
  }

  private static void putFatEntry(PackedLayout layout, PackedOutput out, long sector, long next)
      throws IOException {
    if (sector == layout.rangeLockSector) {
      out.putInt(Marks.END_OF_CHAIN);
    }
    out.putInt(next);
  }

  private static void writeMiniFat(PackedLayout layout, PackedOutput out) throws IOException {
    long sector = 0;
    for (Node stream : layout.small) {
      long end = sector + Marks.unitsFor(stream.size(), PackedLayout.MINI_SECTOR);
      for (; sector < end; sector++) {
        out.putInt(sector + 1 < end ? sector + 1 : Marks.END_OF_CHAIN);
      }
    }
    out.pad(layout.sectorSize, (int) Marks.FREE);
  }

  private static void writeStreams(
      List<Node> streams, IoFunction<Node, InputStream> contents, int unit, PackedOutput out)
      throws IOException {
    for (Node stream : streams) {
      try (InputStream input = contents.apply(stream)) {
        long count = out.copy(input, stream.size());
        if (count < stream.size() || input.read() >= 0) {
          throw new IOException(
              Names.printable(stream.path())
                  + ": the source gave "
                  + (count < stream.size() ? "only " + count + " of" : "more than")
                  + " the "
                  + stream.size()
                  + " bytes declared");
        }
      }
      out.pad(unit, 0);
    }
  }
}
