package docfile.cli.report;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.Entry;
import docfile.Metadata;
import docfile.StreamEntry;
import docfile.cli.io.Budget;
import docfile.cli.io.Interruption;
import docfile.cli.io.Json;
import docfile.cli.io.Status;
import docfile.cli.io.Text;
import docfile.cli.view.EntryPaths;
import docfile.cli.view.MetadataView;
import docfile.cli.view.PropertyView;
import docfile.ole.PropertySet;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The entries of the page, each stream with its first bytes and what can be decoded of it. */
final class EntryRows {
  private static final int PREVIEW_BYTES_IN_ALL = 3 << 20;
  private static final int LONGEST_PREVIEW = 4096;
  private static final int SHORTEST_PREVIEW = 16;

  final List<Map<String, Object>> rows = new ArrayList<>();

  /** The row of each path. A path that a damaged storage has twice has none. */
  private final Map<String, Optional<Integer>> numbers = new HashMap<>();

  private final CompoundFile file;
  private final boolean full;
  private final int previewLength;
  private final Budget budget;

  /** What pictures and property sets may still add to a page that is not full. */
  private long extraBytes = 4 << 20;

  EntryRows(CompoundFile file, int streamCount, boolean full) throws IOException {
    this.file = file;
    this.full = full;
    previewLength =
        Math.max(
            SHORTEST_PREVIEW,
            Math.min(LONGEST_PREVIEW, PREVIEW_BYTES_IN_ALL / Math.max(1, streamCount)));
    budget = new Budget(2 * file.length());
    EntryPaths paths = new EntryPaths(file.root());
    Map<Entry, Integer> storages = new HashMap<>();
    for (Entry entry : file.root().walk().toList()) {
      Interruption.check();
      Map<String, Object> row =
          Json.object(
              "name",
              Text.printable(paths.displayName(entry)),
              "parent",
              entry.parent().map(storages::get));
      if (!entry.metadata().equals(Metadata.NONE)) {
        row.put("metadata", PageText.pairs(Stream.of(MetadataView.describe(entry.metadata()))));
      }
      numbers.merge(entry.path(), Optional.of(rows.size()), (first, second) -> Optional.empty());
      try {
        if (entry instanceof StreamEntry stream) {
          describe(stream, row);
        } else {
          storages.put(entry, rows.size());
        }
        entry.verify();
      } catch (CompoundFileException e) {
        row.put("error", Text.printable(e.problem()));
      }
      rows.add(row);
    }
  }

  Optional<Integer> numberOf(String path) {
    return numbers.getOrDefault(path, Optional.empty());
  }

  private void describe(StreamEntry stream, Map<String, Object> row) throws IOException {
    row.put("size", stream.size());
    row.put("preview", "");
    byte[] bytes = read(stream, full ? file.length() : previewLength);
    // Opening a stream walks its chain, which streams that share one could make endless.
    budget.charge(Math.max(bytes.length, Math.min(stream.size(), file.length() / 16)));
    Optional<List<Object>> picture = Pictures.in(bytes);
    if (picture.isPresent() && hasRoomFor(stream)) {
      row.put("picture", picture.get());
      bytes = full ? bytes : read(stream, stream.size());
    }
    row.put("preview", bytes);
    if (PropertySet.isPropertySet(stream) && hasRoomFor(stream)) {
      row.put("values", PageText.pairs(values(PropertySet.read(stream))));
    }
  }

  private boolean hasRoomFor(StreamEntry stream) {
    boolean room = full || stream.size() <= extraBytes;
    extraBytes -= room ? stream.size() : 0;
    return room;
  }

  private static Stream<Map<String, Object>> values(PropertySet set) {
    return Stream.concat(
        set.sections().stream()
            .map(
                section ->
                    section.names().isEmpty()
                        ? PropertyView.byKnownNames(section)
                        : PropertyView.values(section)),
        set.problems().stream().map(problem -> Json.object("problem", problem)));
  }

  /** As much as is there, up to a length. */
  private byte[] read(StreamEntry stream, long length) throws IOException {
    budget.charge(0);
    ByteBuffer bytes =
        ByteBuffer.allocate((int) Math.min(length, Math.min(stream.size(), file.length())));
    try (SeekableByteChannel channel = stream.newChannel()) {
      int count = 0;
      while (bytes.hasRemaining() && count >= 0) {
        count = channel.read(bytes);
      }
    } catch (CompoundFileException e) {
      Status.rethrowIfChanged(e);
    }
    return bytes.hasRemaining() ? Arrays.copyOf(bytes.array(), bytes.position()) : bytes.array();
  }
}
