package docfile.cli.survey;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.cli.io.Json;
import docfile.cli.io.LostHeader;
import docfile.cli.io.Password;
import docfile.cli.io.Status;
import docfile.cli.survey.FileSurvey.Kind;
import docfile.cli.view.FindingView;
import docfile.cli.view.InfoView;
import docfile.cli.view.PropertyView;
import docfile.inspect.Inspection;
import docfile.inspect.Severity;
import docfile.ole.DocumentInfo;
import docfile.ole.Section;
import docfile.ole.content.Document;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What is asked of each file.
 *
 * @param all whether documents that are not compound files get a line too
 * @param named the paths that the user gave; the files of a folder need not share one password
 */
public record Survey(boolean check, boolean all, boolean csv, Password password, Set<Path> named) {
  private static final int SMALL_FILE = 1 << 20;

  FileSurvey of(Path path) {
    return of(path, path);
  }

  /** Calls the file by one path, and reads it from another. */
  FileSurvey of(Path path, Path source) {
    try {
      try (CompoundFile file = CompoundFile.open(source)) {
        return ofCompound(path, source, file);
      } catch (CompoundFileException e) {
        if (e.reason() != Reason.NOT_COMPOUND_FILE) {
          throw e;
        }
      }
      if (Document.isDocument(source)) {
        return ofDocument(path, source);
      }
      LostHeader.refuse(source);
      return FileSurvey.leftOut(Kind.OTHER);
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

  private FileSurvey ofCompound(Path path, Path source, CompoundFile file) throws IOException {
    DocumentInfo info = DocumentInfo.of(file, password.characters());
    Map<String, Object> line = describe(path, info);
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
    return file.length() < SMALL_FILE || csv
        ? withLine(Kind.COMPOUND, line, status)
        : new FileSurvey(Kind.COMPOUND, Optional.of(console -> console.printJson(line)), status);
  }

  private FileSurvey ofDocument(Path path, Path source) throws IOException {
    if (!all) {
      return FileSurvey.leftOut(Kind.DOCUMENT);
    }
    try (SeekableByteChannel channel = Files.newByteChannel(source)) {
      DocumentInfo info = DocumentInfo.read(channel, password.characters());
      return withLine(
          Kind.DOCUMENT,
          describe(path, info),
          info.damage().isPresent() ? Status.FOUND : Status.DONE);
    }
  }

  private Map<String, Object> describe(Path path, DocumentInfo info) throws IOException {
    if (named.contains(path)) {
      password.requireRight(info.protections());
    }
    return InfoView.describe(path, info);
  }

  private FileSurvey withLine(Kind kind, Map<String, Object> fields, int status) {
    byte[] line = csv ? Table.row(fields) : Json.line(fields);
    return new FileSurvey(kind, Optional.of(console -> console.write(line)), status);
  }

  FileSurvey failure(Path path, IOException e) {
    int status = Status.of(e);
    return withLine(
        status == Status.FAILED ? Kind.OTHER : Kind.COMPOUND,
        Json.object("file", path, "error", Status.describe(e, path)),
        status);
  }

  /** A file of another format is no failure. */
  FileSurvey refused(Path path, IOException e) {
    boolean other =
        e instanceof CompoundFileException fault && fault.reason() == Reason.NOT_COMPOUND_FILE;
    return other ? FileSurvey.leftOut(Kind.OTHER) : failure(path, e);
  }
}
