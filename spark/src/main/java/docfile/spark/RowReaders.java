package docfile.spark;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.ole.content.Document;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** Reads the files of a partition on an executor, one open at a time. */
record RowReaders(SerializableConfiguration hadoop, Query query) implements PartitionReaderFactory {
  /** Files that one task reads. */
  record Partition(List<InputFile> files) implements InputPartition {}

  @Override
  public PartitionReader<InternalRow> createReader(InputPartition partition) {
    return new Reader(((Partition) partition).files.iterator());
  }

  private final class Reader implements PartitionReader<InternalRow> {
    private final Iterator<InputFile> files;
    private final Traffic traffic = new Traffic();
    private RowSource rows = RowSource.of(List.of());
    private String file = "";
    private long given;
    private @Nullable HadoopChannel channel;
    private @Nullable InternalRow current;

    Reader(Iterator<InputFile> files) {
      this.files = files;
    }

    @Override
    public boolean next() throws IOException {
      if (given == query.limit()) {
        return false;
      }
      Map<String, Object> values = nextOfFile();
      while (values == null) {
        close();
        if (!files.hasNext()) {
          return false;
        }
        open(files.next().path());
        values = nextOfFile();
      }
      Map<String, Object> row = new HashMap<>(values);
      row.put("file", file);
      current = Rows.of(query.columns(), row);
      given++;
      return true;
    }

    private @Nullable Map<String, Object> nextOfFile() throws IOException {
      try {
        return rows.next();
      } catch (CompoundFileException e) {
        Map<String, Object> row = Map.of("error", Rows.describe(e));
        close();
        return row;
      }
    }

    private void open(String path) throws IOException {
      file = path;
      try {
        channel = new HadoopChannel(path, hadoop.value(), traffic);
      } catch (FileNotFoundException e) {
        // A local file that may not be read gets the same exception.
        Path gone = new Path(path);
        if (query.settings().ignoreMissingFiles()
            && !gone.getFileSystem(hadoop.value()).exists(gone)) {
          return;
        }
        throw e;
      }
      try {
        rows =
            switch (query.settings().rows()) {
              case ENTRIES -> new EntryRows(CompoundFile.open(channel), query);
              case FILES -> RowSource.of(FileRows.of(channel, query));
              case EMBEDDED -> new EmbeddedRows(Document.open(channel), query);
              case MACROS -> new MacroRows(Document.open(channel));
            };
      } catch (CompoundFileException e) {
        if (e.reason() != CompoundFileException.Reason.NOT_COMPOUND_FILE) {
          rows = RowSource.of(List.of(Map.of("error", Rows.describe(e))));
        }
      }
    }

    @Override
    public InternalRow get() {
      return requireNonNull(current);
    }

    @Override
    public CustomTaskMetric[] currentMetricsValues() {
      return traffic.metrics();
    }

    @Override
    public void close() throws IOException {
      RowSource finished = rows;
      rows = RowSource.of(List.of());
      try {
        finished.close();
      } finally {
        if (channel != null) {
          channel.close();
        }
      }
    }
  }
}
