package docfile.cli.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the pictures that every browser draws. */
final class Pictures {
  /** A Thumbs.db and PowerPoint put a short header before theirs. */
  private static final int START_BYTES = 48;

  private static final Map<String, Pattern> SIGNATURES =
      Map.of(
          "png",
          Pattern.compile("\\x89PNG\\r\\n"),
          "jpeg",
          Pattern.compile("\\xFF\\xD8\\xFF[\\xDB\\xE0-\\xEF\\xFE]"),
          "gif",
          Pattern.compile("GIF8[79]a"),
          "bmp",
          Pattern.compile("(?s)^BM.{4}\\x00{4}"));

  private Pictures() {}

  /** The type of the picture in a stream, and where it starts. */
  static Optional<List<Object>> in(byte[] start) {
    String text = new String(start, 0, Math.min(start.length, START_BYTES), ISO_8859_1);
    for (Map.Entry<String, Pattern> signature : SIGNATURES.entrySet()) {
      Matcher found = signature.getValue().matcher(text);
      if (found.find()) {
        return Optional.of(List.of(signature.getKey(), found.start()));
      }
    }
    return Optional.empty();
  }
}
