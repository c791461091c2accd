package docfile.spark;

import docfile.ole.content.Document;
import docfile.ole.content.Macros;
import docfile.ole.vba.VbaModule;
import docfile.ole.vba.VbaProject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * A row for each VBA module, and for each place that may hold macros whose source cannot be given.
 */
final class MacroRows {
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

  private MacroRows() {}

  static List<Map<String, Object>> of(Document document) throws IOException {
    Macros macros;
    try (document) {
      macros = document.macros();
    }
    List<Map<String, Object>> rows = new ArrayList<>();
    for (VbaProject project : macros.projects()) {
      for (VbaModule module : project.modules()) {
        rows.add(
            Map.of(
                "path",
                project.path(),
                "project",
                project.name(),
                "name",
                module.name(),
                "kind",
                module.kind().name().toLowerCase(Locale.ROOT),
                "onlyAttributes",
                module.hasOnlyAttributes(),
                "source",
                module.source()));
      }
    }
    macros.problems().forEach(problem -> rows.add(Rows.of(problem)));
    return rows;
  }
}
