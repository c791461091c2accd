package docfile.cli.io;

import docfile.internal.text.Refusals;
import java.util.Map;

/**
 * The library's messages name no command. This says how to do on the command line what they advise.
 */
public final class Hints {
  private static final Map<String, String> BY_ADVICE =
      Map.of(
          Refusals.REPAIR,
          "`docfile repair` makes a sound copy",
          Refusals.ZEROED_HEADER,
          Refusals.ZEROED_HEADER.replace("a repair", "`docfile repair`"),
          Refusals.COMPACT,
          "`docfile compact` rewrites it in the standard form",
          Refusals.NO_LOCK,
          "go without by --no-lock",
          Refusals.NEEDS_PASSWORD,
          "it is encrypted, and needs --password-file, --password-env or `docfile decrypt`",
          Refusals.BROKEN_LOCK,
          "it is encrypted, and too damaged even for `docfile decrypt`",
          Refusals.DECRYPT,
          "`docfile decrypt` makes a plain copy",
          Refusals.OF_ROUNDS,
          Refusals.OF_ROUNDS
              + " (`embedded` and `macros` allow more with DOCFILE_OPTS=-Ddocfile.keyRounds=N)",
          Refusals.OF_MEMORY,
          Refusals.OF_MEMORY + "; allow more with DOCFILE_OPTS=-Xmx8g");

  private Hints() {}

  public static String addTo(String message) {
    String hinted = message;
    for (Map.Entry<String, String> hint : BY_ADVICE.entrySet()) {
      hinted = hinted.replace(hint.getKey(), hint.getValue());
    }
    return hinted;
  }
}
