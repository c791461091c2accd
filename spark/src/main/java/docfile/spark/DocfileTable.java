package docfile.spark;

import java.util.Set;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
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
    return new QueryBuilder(options);
  }
}
