package docfile.spark;

import docfile.CompoundFileException;
import docfile.ole.Problem;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Turns plain values into Spark's. */
final class Rows {
  private Rows() {}

  /** A column that the map lacks is null. */
  static InternalRow of(StructType columns, Map<?, ?> values) {
    @Nullable Object[] row = new Object[columns.size()];
    for (int i = 0; i < row.length; i++) {
      StructField column = columns.fields()[i];
      row[i] = convert(column.dataType(), values.get(column.name()));
    }
    return new GenericInternalRow(row);
  }

  private static @Nullable Object convert(DataType type, @Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return convert(type, optional.orElse(null));
    } else if (value instanceof Map<?, ?> fields) {
      return of((StructType) type, fields);
    } else if (value instanceof List<?> texts) {
      return new GenericArrayData(
          texts.stream().map(text -> convert(DataTypes.StringType, text)).toArray());
    } else if (value instanceof Instant time) {
      return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
    } else if (value != null && type.equals(DataTypes.StringType)) {
      return UTF8String.fromString(wellFormed(value.toString()));
    }
    return value;
  }

  /** UTF-8 has no form for half a surrogate pair, so it is written as its escape. */
  static String wellFormed(String text) {
    StringBuilder result = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            point -> {
              if (Character.getType(point) == Character.SURROGATE) {
                result.append('\\').append('u').append(Integer.toHexString(point));
              } else {
                result.appendCodePoint(point);
              }
            });
    return result.toString();
  }

  /**
   * The text for the error column, which is only for faults of a file's own bytes. All else fails
   * the task, so that Spark tries again.
   */
  static String describe(CompoundFileException fault) throws CompoundFileException {
    if (fault.reason() == CompoundFileException.Reason.CHANGED) {
      throw fault;
    }
    return String.valueOf(fault.getMessage());
  }

  /** Where a file could not be looked into. */
  static Map<String, Object> of(Problem problem) {
    return Map.of("path", problem.path(), "error", problem.message());
  }
}
