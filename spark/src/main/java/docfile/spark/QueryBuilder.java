package docfile.spark;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownFilters;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** Takes the columns, filters and limit that Spark pushes down. */
final class QueryBuilder
    implements SupportsPushDownRequiredColumns, SupportsPushDownFilters, SupportsPushDownLimit {
  private final CaseInsensitiveStringMap options;
  private final Settings settings;
  private StructType columns;
  private Conditions conditions = new Conditions(List.of());
  private long limit = Long.MAX_VALUE;

  QueryBuilder(CaseInsensitiveStringMap options) {
    this.options = options;
    settings = Settings.of(options);
    columns = settings.schema();
  }

  /** Whole columns only: Spark picks the fields of a struct itself. */
  @Override
  public void pruneColumns(StructType required) {
    columns =
        new StructType(
            Stream.of(required.fieldNames())
                .map(settings.schema()::apply)
                .toArray(StructField[]::new));
  }

  @Override
  public Filter[] pushFilters(Filter[] filters) {
    conditions = Conditions.of(filters);
    return filters;
  }

  @Override
  public Filter[] pushedFilters() {
    return conditions.filters().toArray(Filter[]::new);
  }

  @Override
  public boolean pushLimit(int rows) {
    limit = rows;
    return true;
  }

  @Override
  public Scan build() {
    return new DocfileScan(options, new Query(settings, columns, conditions, limit));
  }
}
