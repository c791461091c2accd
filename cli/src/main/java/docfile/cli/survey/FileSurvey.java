package docfile.cli.survey;

import docfile.cli.io.Console;
import docfile.cli.io.Status;
import java.util.Optional;
import java.util.function.Consumer;

/** What one file gave: a line, unless it is of a kind that is left out. */
record FileSurvey(Kind kind, Optional<Consumer<Console>> line, int status) {
  enum Kind {
    COMPOUND,
    DOCUMENT,
    OTHER
  }

  static FileSurvey leftOut(Kind kind) {
    return new FileSurvey(kind, Optional.empty(), Status.DONE);
  }
}
