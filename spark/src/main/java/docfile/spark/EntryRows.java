package docfile.spark;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.Entry;
import docfile.StreamEntry;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A row for each entry of a file, with its contents read only if they are wanted. */
final class EntryRows implements RowSource {
  static final StructType SCHEMA =
      new StructType()
          .add("file", DataTypes.StringType, false)
          .add("path", DataTypes.StringType)
          .add("type", DataTypes.StringType)
          .add("size", DataTypes.LongType)
          .add("clsid", DataTypes.StringType)
          .add("created", DataTypes.TimestampType)
          .add("modified", DataTypes.TimestampType)
          .add("content", DataTypes.BinaryType)
          .add("error", DataTypes.StringType);

  private final Query query;
  private final Iterator<Entry> entries;

  /** Streams that share sectors could give far more bytes than the file has. */
  private final boolean overdrawn;

  private long bytesLeft;

  EntryRows(CompoundFile file, Query query) throws IOException {
    this.query = query;
    entries = file.root().walk().iterator();
    bytesLeft = file.length();
    overdrawn =
        readsStreams()
            && file.root()
                    .walk()
                    .mapToDouble(entry -> entry instanceof StreamEntry stream ? stream.size() : 0)
                    .sum()
                > bytesLeft;
  }

  @Override
  public @Nullable Map<String, Object> next() throws IOException {
    while (entries.hasNext()) {
      Entry entry = entries.next();
      Map<String, Object> row = describe(entry);
      boolean kept = query.conditions().mayKeep(row);
      // An error depends neither on the filters nor on the columns, so that queries agree.
      if ((kept || overdrawn) && readsStreams()) {
        try {
          entry.verify();
          if (entry instanceof StreamEntry stream) {
            addContent(stream, row, kept && query.wants("content"));
          }
        } catch (CompoundFileException e) {
          row.put("error", Rows.describe(e));
        }
      }
      if (kept) {
        return row;
      }
    }
    return null;
  }

  private boolean readsStreams() {
    return query.wants("content") || query.wants("error");
  }

  private static Map<String, Object> describe(Entry entry) {
    Map<String, Object> row = new HashMap<>();
    row.put("path", entry.path());
    row.put("type", entry instanceof StreamEntry ? "stream" : "storage");
    row.put("clsid", entry.clsid());
    row.put("created", entry.created());
    row.put("modified", entry.modified());
    if (entry instanceof StreamEntry stream) {
      row.put("size", stream.size());
    }
    return row;
  }

  private void addContent(StreamEntry stream, Map<String, Object> row, boolean wanted)
      throws IOException {
    bytesLeft -= stream.size();
    Optional<String> refusal =
        bytesLeft < 0
            ? Optional.of(
                "the streams give more bytes than the file could hold, so they share sectors")
            : query.refusal(stream.size());
    if (refusal.isPresent()) {
      row.put("error", refusal.get());
    } else if (wanted) {
      row.put("content", stream.readAllBytes());
    }
  }
}
