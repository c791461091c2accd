package docfile.cli.survey;

import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.cli.io.Text;
import docfile.ole.DocumentInfo;
import docfile.ole.Property;
import docfile.ole.Section;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lines of a survey as CSV. */
final class Table {
  /** A cell of Excel holds 32,767 characters. */
  private static final int LONGEST_TEXT = 32_000;

  /** A spreadsheet would run it as a formula, or turn it into a number, a date or a truth value. */
  private static final Pattern NO_LONGER_TEXT =
      Pattern.compile(
          "(?is)\\s*+(?:[=+\\-@#\uFF1D\uFF0B\uFF0D\uFF20'].*|true|false|(?=\\D*+\\d)"
              + "(?:[\\d\\s.,:/%()+\\-\\p{Sc}]|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}+|[ap]m|e)++)");

  /** A dot leads into a group of keys. */
  private static final List<String> COLUMNS =
      Stream.of(
              Stream.of("file"),
              DocumentInfo.fieldTypes().keySet().stream(),
              Property.all().stream()
                  .filter(
                      property ->
                          property.formatId().equals(Section.SUMMARY)
                              && !property.equals(Property.THUMBNAIL))
                  .map(property -> "summary." + property.name()),
              Stream.of("problems", "findings.error", "findings.warning", "findings.note", "error"))
          .flatMap(names -> names)
          .toList();

  private Table() {}

  /** Without the byte order mark, Excel would not read UTF-8. */
  static byte[] head() {
    return ("\uFEFF" + String.join(",", COLUMNS) + "\r\n").getBytes(UTF_8);
  }

  static byte[] row(Map<String, Object> fields) {
    return COLUMNS.stream()
        .map(column -> cell(valueOf(column, fields)))
        .collect(Collectors.joining(",", "", "\r\n"))
        .getBytes(UTF_8);
  }

  private static @Nullable Object valueOf(String column, Map<String, Object> fields) {
    int dot = column.indexOf('.');
    if (dot < 0) {
      return fields.get(column);
    }
    return fields.get(column.substring(0, dot)) instanceof Map<?, ?> group
        ? group.get(column.substring(dot + 1))
        : null;
  }

  private static String cell(@Nullable Object value) {
    if (value == null || value instanceof Optional) {
      return "";
    }
    if (value instanceof Number || value instanceof Boolean) {
      return value.toString();
    }
    String whole =
        Text.printable(
            value instanceof List<?> list
                ? list.stream().map(String::valueOf).collect(Collectors.joining("; "))
                : value.toString());
    String text = whole.length() > LONGEST_TEXT ? whole.substring(0, LONGEST_TEXT) + "…" : whole;
    return (NO_LONGER_TEXT.matcher(text).matches() ? "\"'" : "\"")
        + text.replace("\"", "\"\"")
        + "\"";
  }
}
