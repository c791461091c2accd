package docfile.ole.internal;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFileBuilder;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes a storage as a compound file that opens by itself. */
public final class StorageCopies {
  private static final String NAMED_PROPERTIES = "__nameid_version1.0";
  private static final UUID MESSAGE_CLSID = UUID.fromString("00020d0b-0000-0000-c000-000000000046");

  private StorageCopies() {}

  /** Whether the copy differs from the storage. */
  public static boolean needsChange(StorageEntry storage) throws IOException {
    return hiddenWindow(storage) >= 0;
  }

  private static long hiddenWindow(StorageEntry storage) throws IOException {
    StreamEntry workbook = Workbooks.streamIn(storage);
    return workbook == null ? -1 : Workbooks.read(workbook).hiddenWindow();
  }

  /** An embedded workbook has its window hidden, and would open with no sheet in view. */
  public static void writeDocument(StorageEntry storage, OutputStream output) throws IOException {
    long flags = hiddenWindow(storage);
    if (flags < 0) {
      storage.writeTo(output);
      return;
    }
    StreamEntry workbook = requireNonNull(Workbooks.streamIn(storage));
    Slice bytes = Slice.of(workbook);
    byte[] shown = {(byte) (bytes.read(flags, 1).get() & ~1)};
    allBut(workbook, storage, storage.clsid())
        .restoreStream(
            List.of(workbook.name()),
            workbook.metadata(),
            workbook.size(),
            () -> joined(bytes.slice(0, flags), shown, bytes.from(flags + 1)))
        .writeTo(output);
  }

  /** A message on its own has 8 more bytes of header, and the outermost one's named properties. */
  public static void writeMessage(StorageEntry storage, OutputStream output) throws IOException {
    StreamEntry properties = Streams.child(storage, Attachment.PROPERTIES);
    CompoundFileBuilder builder = allBut(properties, storage, MESSAGE_CLSID);
    if (properties != null) {
      Slice bytes = Slice.of(properties);
      long header = Math.min(24, bytes.size());
      byte[] more = new byte[(int) (32 - header)];
      builder.addStream(
          Attachment.PROPERTIES,
          bytes.size() + more.length,
          () -> joined(bytes.slice(0, header), more, bytes.from(header)));
    }
    StorageEntry holder = storage;
    while (holder.child(NAMED_PROPERTIES).isEmpty() && holder.parent().isPresent()) {
      holder = holder.parent().get();
    }
    if (!holder.equals(storage) && holder.child(NAMED_PROPERTIES).isPresent()) {
      add(builder, holder.child(NAMED_PROPERTIES).get());
    }
    builder.writeTo(output);
  }

  private static InputStream joined(Slice before, byte[] middle, Slice after) {
    return new SequenceInputStream(
        Collections.enumeration(
            List.of(
                before.newInputStream(),
                new ByteArrayInputStream(middle),
                after.newInputStream())));
  }

  private static CompoundFileBuilder allBut(
      @Nullable StreamEntry left, StorageEntry storage, UUID clsid) throws IOException {
    CompoundFileBuilder builder = new CompoundFileBuilder();
    builder.addStorage("/", storage.metadata().withClsid(clsid).withCreated(null));
    storage.verify();
    for (Entry child : storage.children()) {
      child.verify();
      if (!child.equals(left)) {
        add(builder, child);
      }
    }
    return builder;
  }

  private static void add(CompoundFileBuilder builder, Entry top) throws IOException {
    Map<Entry, List<String>> paths = new HashMap<>();
    for (Entry entry : top instanceof StorageEntry tree ? tree.walk().toList() : List.of(top)) {
      entry.verify();
      List<String> names =
          new ArrayList<>(paths.getOrDefault(entry.parent().orElseThrow(), List.of()));
      names.add(entry.name());
      if (entry instanceof StreamEntry stream) {
        builder.restoreStream(names, stream.metadata(), stream.size(), stream::newInputStream);
      } else {
        builder.restoreStorage(names, entry.metadata());
        paths.put(entry, names);
      }
    }
  }
}
