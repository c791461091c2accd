package docfile.cli.survey;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.cli.io.Console;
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
import java.util.function.Consumer;

/** What one file gave: a line, unless it is no compound file. */
record FileSurvey(Optional<Consumer<Console>> line, int status) {
  private static final int SMALL_FILE = 1 << 20;

  private static FileSurvey withLine(Object fields, int status) {
    byte[] line = Json.line(fields);
    return new FileSurvey(Optional.of(console -> console.write(line)), status);
  }

  static FileSurvey of(Path path, boolean check) {
    return of(path, path, check);
  }

  /** Calls the file by one path, and reads it from another. */
  static FileSurvey of(Path path, Path source, boolean check) {
    try (CompoundFile file = CompoundFile.open(source)) {
      DocumentInfo info = DocumentInfo.of(file);
      Map<String, Object> line = InfoView.describe(path, info);
      line.put("summary", PropertyView.section(info.properties(), Section.SUMMARY));
      boolean damaged = info.damage().isPresent();
      if (!info.properties().problems().isEmpty()) {
        line.put("problems", info.properties().problems());
        damaged = true;
      }
      if (check) {
        try (Inspection inspection = Inspection.open(source)) {
          line.put("findings", FindingView.counts(inspection));
          damaged |= inspection.count(Severity.ERROR) > 0;
        }
      }
      int status = damaged ? Status.FOUND : Status.DONE;
      // The line of a large file may be too long to hold as well.
      return file.length() < SMALL_FILE
          ? withLine(line, status)
          : new FileSurvey(Optional.of(console -> console.printJson(line)), status);
    } catch (IOException e) {
      return refused(path, e);
    } catch (OutOfMemoryError e) {
      return failure(
          path,
          new IOException(
              "out of memory while it was read; allow more with DOCFILE_OPTS=-Xmx8g, or use fewer --threads",
              e));
    }
  }

  static FileSurvey failure(Path path, IOException e) {
    return withLine(Json.object("file", path, "error", Status.describe(e, path)), Status.of(e));
  }

  /** A file of another format is no failure. */
  static FileSurvey refused(Path path, IOException e) {
    boolean other =
        e instanceof CompoundFileException fault && fault.reason() == Reason.NOT_COMPOUND_FILE;
    return other ? new FileSurvey(Optional.empty(), Status.DONE) : failure(path, e);
  }
}
