package docfile.spark;

import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The files that some options name, as a table that reads only the columns asked for. */
record DocfileTable(CaseInsensitiveStringMap options) implements SupportsRead {
  @Override
  public String name() {
    return "docfile";
  }

  // Spark 4.0 still requires this method, although it has deprecated it.
  @SuppressWarnings("deprecation")
  @Override
  public StructType schema() {
    return Settings.of(options).schema();
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.BATCH_READ);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap scanOptions) {
    return new SupportsPushDownRequiredColumns() {
      private StructType columns = Settings.of(options).schema();

      /** Whole columns only: Spark picks the fields of a struct itself. */
      @Override
      public void pruneColumns(StructType required) {
        StructType all = Settings.of(options).schema();
        columns =
            new StructType(
                Stream.of(required.fieldNames()).map(all::apply).toArray(StructField[]::new));
      }

      @Override
      public Scan build() {
        return new DocfileScan(options, columns);
      }
    };
  }
}
