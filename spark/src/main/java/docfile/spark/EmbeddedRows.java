package docfile.spark;

import docfile.CompoundFileException;
import docfile.ole.Problem;
import docfile.ole.content.Document;
import docfile.ole.content.EmbeddedFile;
import docfile.ole.content.EmbeddedFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A row for each attachment and object, also within others, and for each place that could not be
 * looked into.
 */
final class EmbeddedRows implements RowSource {
  static final StructType SCHEMA =
      new StructType()
          .add("file", DataTypes.StringType, false)
          .add("path", DataTypes.StringType)
          .add("name", DataTypes.StringType)
          .add("kind", DataTypes.StringType)
          .add("type", DataTypes.StringType)
          .add("depth", DataTypes.IntegerType)
          .add("size", DataTypes.LongType)
          .add("content", DataTypes.BinaryType)
          .add("error", DataTypes.StringType);

  private final Document document;
  private final EmbeddedFiles files;
  private final Query query;
  private final Set<Problem> shown = new HashSet<>();
  private @Nullable RowSource problems;

  EmbeddedRows(Document document, Query query) {
    this.document = document;
    this.query = query;
    files = document.allEmbeddedFiles();
  }

  @Override
  public @Nullable Map<String, Object> next() throws IOException {
    while (problems == null) {
      EmbeddedFile file = files.next();
      if (file == null) {
        problems =
            RowSource.of(
                files.problems().stream()
                    .filter(problem -> !shown.contains(problem))
                    .map(Rows::of)
                    .toList());
      } else {
        file.problem().ifPresent(shown::add);
        Map<String, Object> row = describe(file);
        if (query.conditions().mayKeep(row)) {
          addContent(file, row);
          return row;
        }
      }
    }
    return problems.next();
  }

  private static Map<String, Object> describe(EmbeddedFile file) {
    Map<String, Object> row = new HashMap<>();
    row.put("path", file.path());
    row.put("name", file.name());
    row.put("kind", file.kind().name().toLowerCase(Locale.ROOT));
    row.put("depth", file.depth());
    file.objectType().ifPresent(type -> row.put("type", type.extension()));
    file.size().ifPresent(size -> row.put("size", size));
    file.problem().ifPresent(problem -> row.put("error", problem.message()));
    return row;
  }

  private void addContent(EmbeddedFile file, Map<String, Object> row) throws IOException {
    Optional<String> refusal = query.refusal(file.size().orElse(0));
    if (refusal.isEmpty() && file.hasContents() && query.wants("content")) {
      try (InputStream input = file.newInputStream()) {
        byte[] content = input.readNBytes((int) query.settings().maxContentBytes());
        refusal = query.refusal(content.length + input.transferTo(OutputStream.nullOutputStream()));
        if (refusal.isEmpty()) {
          row.put("content", content);
        }
      } catch (CompoundFileException e) {
        refusal = Optional.of(Rows.describe(e));
      }
    }
    refusal.ifPresent(cause -> row.put("error", cause));
  }

  @Override
  public void close() throws IOException {
    try (document) {
      files.close();
    }
  }
}
