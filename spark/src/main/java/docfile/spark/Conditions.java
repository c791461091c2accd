package docfile.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Not;
import org.apache.spark.sql.sources.Or;
import org.apache.spark.sql.sources.StringContains;
import org.apache.spark.sql.sources.StringEndsWith;
import org.apache.spark.sql.sources.StringStartsWith;

/**
 * The filters of a query, to spare the reading of rows that they would drop. Spark applies them
 * again, so a row in doubt is kept.
 */
record Conditions(List<Filter> filters) implements Serializable {
  private static final Set<String> COLUMNS = Set.of("file", "path", "type", "size");

  static Conditions of(Filter[] all) {
    return new Conditions(
        Stream.of(all)
            .filter(filter -> Stream.of(filter.references()).anyMatch(COLUMNS::contains))
            .toList());
  }

  /** Takes the columns that are known so far. */
  boolean mayKeep(Map<String, ?> row) {
    return filters.stream().allMatch(filter -> mayGive(true, filter, row));
  }

  private static boolean mayGive(boolean wanted, Filter filter, Map<String, ?> row) {
    if (filter instanceof Not not) {
      return mayGive(!wanted, not.child(), row);
    } else if (filter instanceof And and) {
      return mayJoin(wanted, mayGive(wanted, and.left(), row), mayGive(wanted, and.right(), row));
    } else if (filter instanceof Or or) {
      return mayJoin(!wanted, mayGive(wanted, or.left(), row), mayGive(wanted, or.right(), row));
    }
    String[] columns = filter.references();
    Object value = columns.length == 1 && COLUMNS.contains(columns[0]) ? row.get(columns[0]) : null;
    Optional<Boolean> result =
        value instanceof String text
            ? test(filter, Rows.wellFormed(text))
            : value instanceof Long number ? test(filter, number) : Optional.empty();
    return result.orElse(wanted) == wanted;
  }

  private static boolean mayJoin(boolean needsBoth, boolean left, boolean right) {
    return needsBoth ? left && right : left || right;
  }

  private static Optional<Boolean> test(Filter filter, String text) {
    if (filter instanceof StringStartsWith starts) {
      return Optional.of(text.startsWith(starts.value()));
    } else if (filter instanceof StringEndsWith ends) {
      return Optional.of(text.endsWith(ends.value()));
    } else if (filter instanceof StringContains contains) {
      return Optional.of(text.contains(contains.value()));
    }
    return testEquality(filter, text);
  }

  private static Optional<Boolean> test(Filter filter, long number) {
    if (filter instanceof GreaterThan test && test.value() instanceof Long bound) {
      return Optional.of(number > bound);
    } else if (filter instanceof GreaterThanOrEqual test && test.value() instanceof Long bound) {
      return Optional.of(number >= bound);
    } else if (filter instanceof LessThan test && test.value() instanceof Long bound) {
      return Optional.of(number < bound);
    } else if (filter instanceof LessThanOrEqual test && test.value() instanceof Long bound) {
      return Optional.of(number <= bound);
    }
    return testEquality(filter, number);
  }

  private static Optional<Boolean> testEquality(Filter filter, Object value) {
    if (filter instanceof EqualTo equal) {
      return Optional.of(value.equals(equal.value()));
    }
    return filter instanceof In in
        ? Optional.of(Arrays.asList(in.values()).contains(value))
        : Optional.empty();
  }
}
