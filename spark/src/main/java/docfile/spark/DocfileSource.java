package docfile.spark;

import java.util.Map;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * The data source {@code docfile}: {@code spark.read().format("docfile").load(paths)} gives a row
 * for each entry of each compound file, or with the option {@code rows} one for each of the {@code
 * files}, {@code embedded} files or {@code macros}. Spark calls this class; programs need only its
 * name.
 */
public final class DocfileSource implements TableProvider, DataSourceRegister {
  /** For the service loader. */
  public DocfileSource() {}

  @Override
  public String shortName() {
    return "docfile";
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    return Settings.of(options).schema();
  }

  @Override
  public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> options) {
    return new DocfileTable(new CaseInsensitiveStringMap(options));
  }
}
