package docfile.cli.survey;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.cli.io.Console;
import docfile.cli.io.Json;
import docfile.cli.io.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/** What one file gave: a line, unless it is no compound file. */
record FileSurvey(Optional<Consumer<Console>> line, int status) {
  static FileSurvey withLine(Object fields, int status) {
    byte[] line = Json.line(fields);
    return new FileSurvey(Optional.of(console -> console.write(line)), status);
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
