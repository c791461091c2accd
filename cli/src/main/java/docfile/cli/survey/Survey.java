package docfile.cli.survey;

import docfile.CompoundFile;
import docfile.cli.io.Password;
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
import java.util.Set;

/**
 * What is asked of each file.
 *
 * @param named the paths that the user gave; the files of a folder need not share one password
 */
public record Survey(boolean check, Password password, Set<Path> named) {
  private static final int SMALL_FILE = 1 << 20;

  FileSurvey of(Path path) {
    return of(path, path);
  }

  /** Calls the file by one path, and reads it from another. */
  FileSurvey of(Path path, Path source) {
    try (CompoundFile file = CompoundFile.open(source)) {
      DocumentInfo info = DocumentInfo.of(file, password.characters());
      if (named.contains(path)) {
        password.requireRight(info.protections());
      }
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
          ? FileSurvey.withLine(line, status)
          : new FileSurvey(Optional.of(console -> console.printJson(line)), status);
    } catch (IOException e) {
      return FileSurvey.refused(path, e);
    } catch (OutOfMemoryError e) {
      return FileSurvey.failure(
          path,
          new IOException(
              "out of memory while it was read; allow more with DOCFILE_OPTS=-Xmx8g, or use fewer --threads",
              e));
    }
  }
}
