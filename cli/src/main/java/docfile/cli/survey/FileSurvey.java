package docfile.cli.survey;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.cli.io.Json;
import docfile.cli.io.Status;
import docfile.cli.view.FindingView;
import docfile.cli.view.InfoView;
import docfile.cli.view.PropertyView;
import docfile.inspect.Inspection;
import docfile.inspect.Severity;
import docfile.ole.DocumentInfo;
import docfile.ole.Section;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** What one file gave: a line, unless it is no compound file. */
record FileSurvey(Optional<byte[]> line, int status) {
  private static FileSurvey withLine(Object fields, int status) {
    return new FileSurvey(Optional.of(Json.line(fields)), status);
  }

  static FileSurvey of(Path path, boolean check) {
    try (CompoundFile file = CompoundFile.open(path)) {
      DocumentInfo info = DocumentInfo.of(file);
      Map<String, Object> line = InfoView.describe(path, info);
      line.put("summary", PropertyView.section(info.properties(), Section.SUMMARY));
      boolean damaged = info.damage().isPresent();
      if (!info.properties().problems().isEmpty()) {
        line.put("problems", info.properties().problems());
        damaged = true;
      }
      if (check) {
        try (Inspection inspection = Inspection.open(path)) {
          line.put("findings", FindingView.counts(inspection));
          damaged |= inspection.count(Severity.ERROR) > 0;
        }
      }
      return withLine(line, damaged ? Status.FOUND : Status.DONE);
    } catch (IOException e) {
      boolean other =
          e instanceof CompoundFileException fault && fault.reason() == Reason.NOT_COMPOUND_FILE;
      return other ? new FileSurvey(Optional.empty(), Status.DONE) : failure(path, e);
    } catch (OutOfMemoryError e) {
      return failure(path, new IOException("its directory is too large for the heap", e));
    }
  }

  static FileSurvey failure(Path path, IOException e) {
    return withLine(Json.object("file", path, "error", Status.describe(e, path)), Status.of(e));
  }
}
