package docfile.spark;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.inspect.Inspection;
import docfile.inspect.Severity;
import docfile.ole.DocumentInfo;
import docfile.ole.DocumentType;
import docfile.ole.Property;
import docfile.ole.Section;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** A row for a file, with the fields of {@code docfile scan}. */
final class FileRows {
  private static final List<Property<?>> SUMMARY =
      Property.all().stream()
          .filter(
              property ->
                  property.formatId().equals(Section.SUMMARY)
                      && !property.equals(Property.THUMBNAIL))
          .toList();

  /** Programs may know the other columns by their positions. */
  private static final String LAST = "defaultPassword";

  static final StructType SCHEMA = schema();

  private FileRows() {}

  private static StructType schema() {
    StructType schema = new StructType().add("file", DataTypes.StringType, false);
    for (Map.Entry<String, Class<?>> field : DocumentInfo.fieldTypes().entrySet()) {
      if (!field.getKey().equals(LAST)) {
        schema = schema.add(field.getKey(), typeOf(field.getValue()));
      }
    }
    StructType summary = new StructType();
    for (Property<?> property : SUMMARY) {
      summary = summary.add(property.name(), typeOf(property.type()));
    }
    StructType findings = new StructType();
    for (Severity severity : Severity.values()) {
      findings = findings.add(nameOf(severity), DataTypes.LongType);
    }
    return schema
        .add("summary", summary)
        .add("problems", DataTypes.createArrayType(DataTypes.StringType))
        .add("findings", findings)
        .add("error", DataTypes.StringType)
        .add(LAST, DataTypes.BooleanType);
  }

  /** A duration is text, as in JSON: some files hold one that overflows Spark's intervals. */
  private static DataType typeOf(Class<?> type) {
    return Map.<Class<?>, DataType>of(
            Long.class, DataTypes.LongType,
            Integer.class, DataTypes.IntegerType,
            Boolean.class, DataTypes.BooleanType,
            Instant.class, DataTypes.TimestampType)
        .getOrDefault(type, DataTypes.StringType);
  }

  private static String nameOf(Severity severity) {
    return severity.name().toLowerCase(Locale.ROOT);
  }

  static List<Map<String, Object>> of(SeekableByteChannel channel, Query query) throws IOException {
    try {
      return of(CompoundFile.open(channel), channel, query);
    } catch (CompoundFileException e) {
      if (!query.settings().all() || e.reason() != CompoundFileException.Reason.NOT_COMPOUND_FILE) {
        throw e;
      }
      return List.of(DocumentInfo.read(channel, null).fields());
    }
  }

  private static List<Map<String, Object>> of(
      CompoundFile file, SeekableByteChannel channel, Query query) throws IOException {
    Conditions conditions = query.conditions();
    if (!conditions.filters().isEmpty()
        && !conditions.mayKeep(
            Map.of("size", file.length(), "type", DocumentType.of(file).extension()))) {
      return List.of();
    }
    DocumentInfo info = DocumentInfo.of(file);
    Map<String, Object> row = new HashMap<>(info.fields());
    Map<String, Object> summary = new HashMap<>();
    SUMMARY.forEach(property -> summary.put(property.name(), info.properties().get(property)));
    row.put("summary", summary);
    row.put("problems", info.properties().problems());
    if (query.settings().check() && query.wants("findings")) {
      Map<String, Object> findings = new HashMap<>();
      try (Inspection inspection = Inspection.open(channel)) {
        for (Severity severity : Severity.values()) {
          findings.put(nameOf(severity), inspection.count(severity));
        }
      }
      row.put("findings", findings);
    }
    return List.of(row);
  }
}
