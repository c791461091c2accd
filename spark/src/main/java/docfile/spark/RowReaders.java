package docfile.spark;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import java.io.Closeable;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** Reads the files of a partition on an executor, one open at a time. */
record RowReaders(SerializableConfiguration hadoop, Settings settings, StructType columns)
    implements PartitionReaderFactory {
  /** Files that one task reads. */
  record Partition(List<InputFile> files) implements InputPartition {}

  @Override
  public PartitionReader<InternalRow> createReader(InputPartition partition) {
    return new Reader(((Partition) partition).files.iterator());
  }

  private final class Reader implements PartitionReader<InternalRow> {
    private final Iterator<InputFile> files;
    private Iterator<Map<String, Object>> rows = Collections.emptyIterator();
    private String file = "";
    private @Nullable Closeable open;
    private @Nullable InternalRow current;

    Reader(Iterator<InputFile> files) {
      this.files = files;
    }

    @Override
    public boolean next() throws IOException {
      while (!rows.hasNext()) {
        close();
        if (!files.hasNext()) {
          return false;
        }
        rows = rowsOf(files.next());
      }
      Map<String, Object> row = new HashMap<>(rows.next());
      row.put("file", file);
      current = Rows.of(columns, row);
      return true;
    }

    private Iterator<Map<String, Object>> rowsOf(InputFile input) {
      file = input.path();
      try {
        HadoopChannel channel = new HadoopChannel(input, hadoop.value());
        open = channel;
        CompoundFile compound = CompoundFile.open(channel);
        Set<String> wanted = Set.of(columns.fieldNames());
        return settings.perFile()
            ? List.of(
                    FileRows.of(compound, channel, settings.check() && wanted.contains("findings")))
                .iterator()
            : new EntryRows(compound, wanted, settings.maxContentBytes()).iterator();
      } catch (IOException e) {
        boolean other =
            e instanceof CompoundFileException fault && fault.reason() == Reason.NOT_COMPOUND_FILE;
        return other
            ? Collections.emptyIterator()
            : List.of(Map.<String, Object>of("error", Rows.describe(e))).iterator();
      }
    }

    @Override
    public InternalRow get() {
      return requireNonNull(current);
    }

    @Override
    public void close() throws IOException {
      if (open != null) {
        open.close();
      }
    }
  }
}
