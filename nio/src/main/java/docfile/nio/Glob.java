package docfile.nio;

import java.nio.file.FileSystem;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Turns a glob, as {@link FileSystem#getPathMatcher} defines it, into a regular expression. */
final class Glob {
  private final String glob;
  private final StringBuilder regex = new StringBuilder();
  private int at;

  private Glob(String glob) {
    this.glob = glob;
  }

  static Pattern compile(String glob) {
    return Pattern.compile(
        new Glob(glob).translate(),
        Pattern.DOTALL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  }

  private String translate() {
    boolean inGroup = false;
    while (at < glob.length()) {
      int point = next("");
      switch (point) {
        case '\\' -> literal(next("nothing follows the backslash"));
        case '*' -> regex.append(skip('*') ? ".*" : "[^/]*");
        case '?' -> regex.append("[^/]");
        case '[' -> bracket();
        case '{' -> {
          if (inGroup) {
            throw error("groups cannot be nested");
          }
          inGroup = true;
          regex.append("(?:");
        }
        case ',' -> regex.append(inGroup ? "|" : ",");
        case '}' -> {
          regex.append(inGroup ? ")" : "\\}");
          inGroup = false;
        }
        default -> literal(point);
      }
    }
    if (inGroup) {
      throw error("the closing } is missing");
    }
    return regex.toString();
  }

  private void bracket() {
    regex.append(skip('!') ? "(?!/)[^" : "(?!/)[");
    boolean first = true;
    while (first || !skip(']')) {
      int point = next("the closing ] is missing");
      if (point == '/' || point == ']') {
        throw error("a bracket expression cannot be empty or hold a /");
      }
      literal(point);
      if (!glob.startsWith("-]", at) && skip('-')) {
        regex.append('-');
        literal(next("the range has no end"));
      }
      first = false;
    }
    regex.append(']');
  }

  private void literal(int point) {
    regex.append("\\x{").append(Integer.toHexString(point)).append('}');
  }

  private boolean skip(char wanted) {
    boolean found = at < glob.length() && glob.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private int next(String complaintAtEnd) {
    if (at == glob.length()) {
      throw error(complaintAtEnd);
    }
    int point = glob.codePointAt(at);
    at += Character.charCount(point);
    return point;
  }

  private PatternSyntaxException error(String problem) {
    return new PatternSyntaxException(problem, glob, at - 1);
  }
}
