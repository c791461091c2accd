package docfile.spark;

import docfile.CompoundFile;
import docfile.Entry;
import docfile.StreamEntry;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** A row for each entry of a file, with its contents read only if they are wanted. */
final class EntryRows {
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

  private final CompoundFile file;
  private final Set<String> wanted;
  private final long maxContentBytes;

  /** Streams that share sectors could give far more bytes than the file has. */
  private long bytesLeft;

  EntryRows(CompoundFile file, Set<String> wanted, long maxContentBytes) throws IOException {
    this.file = file;
    this.wanted = wanted;
    this.maxContentBytes = maxContentBytes;
    bytesLeft = file.length();
  }

  Iterator<Map<String, Object>> iterator() {
    return file.root().walk().map(this::rowOf).iterator();
  }

  private Map<String, Object> rowOf(Entry entry) {
    Map<String, Object> row =
        new HashMap<>(
            Map.of(
                "path",
                entry.path(),
                "type",
                "storage",
                "clsid",
                entry.clsid(),
                "created",
                entry.created(),
                "modified",
                entry.modified()));
    if (entry instanceof StreamEntry stream) {
      row.put("type", "stream");
      row.put("size", stream.size());
    }
    if (wanted.contains("content") || wanted.contains("error")) {
      try {
        entry.verify();
        if (entry instanceof StreamEntry stream) {
          addContent(stream, row);
        }
      } catch (IOException e) {
        row.put("error", Rows.describe(e));
      }
    }
    return row;
  }

  /** The errors do not depend on whether the content is selected, so that queries agree. */
  private void addContent(StreamEntry stream, Map<String, Object> row) throws IOException {
    bytesLeft -= stream.size();
    if (bytesLeft < 0) {
      row.put(
          "error", "the streams give more bytes than the file could hold, so they share sectors");
    } else if (stream.size() > maxContentBytes) {
      row.put(
          "error",
          "its " + stream.size() + " bytes are more than maxContentBytes, " + maxContentBytes);
    } else if (wanted.contains("content")) {
      row.put("content", stream.readAllBytes());
    }
  }
}
