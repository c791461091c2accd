package docfile.spark;

import docfile.ole.content.Document;
import docfile.ole.content.MacroModule;
import docfile.ole.content.MacroModules;
import docfile.ole.vba.VbaModule;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A row for each VBA module, and for each place that may hold macros whose source cannot be given.
 */
final class MacroRows implements RowSource {
  static final StructType SCHEMA =
      new StructType()
          .add("file", DataTypes.StringType, false)
          .add("path", DataTypes.StringType)
          .add("project", DataTypes.StringType)
          .add("name", DataTypes.StringType)
          .add("kind", DataTypes.StringType)
          .add("onlyAttributes", DataTypes.BooleanType)
          .add("source", DataTypes.StringType)
          .add("error", DataTypes.StringType);

  private final Document document;
  private final MacroModules modules;
  private @Nullable RowSource problems;

  MacroRows(Document document) {
    this.document = document;
    modules = document.modules();
  }

  @Override
  public @Nullable Map<String, Object> next() throws IOException {
    if (problems == null) {
      MacroModule found = modules.next();
      if (found != null) {
        return describe(found);
      }
      problems = RowSource.of(modules.problems().stream().map(Rows::of).toList());
    }
    return problems.next();
  }

  private static Map<String, Object> describe(MacroModule found) {
    VbaModule module = found.module();
    return Map.of(
        "path", found.projectPath(),
        "project", found.projectName(),
        "name", module.name(),
        "kind", module.kind().name().toLowerCase(Locale.ROOT),
        "onlyAttributes", module.hasOnlyAttributes(),
        "source", module.source());
  }

  @Override
  public void close() throws IOException {
    document.close();
  }
}
