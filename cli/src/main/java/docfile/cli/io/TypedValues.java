package docfile.cli.io;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times, durations and the like, as people type them. A refusal says what would do. */
public final class TypedValues {
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)([+]?\\d{4,5})[-/](\\d\\d?)[-/](\\d\\d?)(?:(?:T| +)(\\d\\d?)(:\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?))? *(Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d){0,2})?");
  private static final Pattern YEAR_LAST = Pattern.compile("\\d\\d?[-/.]\\d\\d?[-/.]\\d{2,4}\\b.*");
  private static final Pattern DURATION =
      Pattern.compile(
          "(?i)(?=\\d)(?:(\\d+) *d *)?(?:(\\d+) *h *)?(?:(\\d+) *m(?:in)? *)?(?:(\\d+) *s)?");
  private static final Pattern CLSID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private TypedValues() {}

  /** Without a zone it is UTC, in which times are also shown. */
  public static Instant time(String typed) {
    String text = typed.strip();
    if (text.equalsIgnoreCase("now")) {
      return Instant.now().truncatedTo(ChronoUnit.SECONDS);
    }
    Matcher parts = TIME.matcher(text);
    if (!parts.matches()) {
      throw YEAR_LAST.matcher(text).matches()
          ? new IllegalArgumentException(
              "'"
                  + typed
                  + "' is ambiguous, since countries differ on the order of day and month; write the year first, as in 2026-12-20")
          : refusal(
              typed, "a time such as 2026-12-20, 2026-12-20 08:30, 2026-12-20T08:30+01:00 or now");
    }
    try {
      LocalDate date =
          LocalDate.of(
              Integer.parseInt(parts.group(1)),
              Integer.parseInt(parts.group(2)),
              Integer.parseInt(parts.group(3)));
      LocalTime time =
          parts.group(4) == null
              ? LocalTime.MIDNIGHT
              : LocalTime.parse(
                  (parts.group(4).length() == 1 ? "0" : "")
                      + parts.group(4)
                      + parts.group(5).replace(',', '.'));
      String zone = parts.group(6);
      return date.atTime(time)
          .toInstant(
              zone == null || Character.isLetter(zone.charAt(0))
                  ? ZoneOffset.UTC
                  : ZoneOffset.of(zone));
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          "'"
              + typed
              + "' names a day, time or zone that does not exist; the order is year, month, day",
          e);
    }
  }

  /** Whether this is a time of day, which the user may have meant in the local zone. */
  public static boolean lacksZone(String typed) {
    Matcher parts = TIME.matcher(typed.strip());
    return parts.matches() && parts.group(4) != null && parts.group(6) == null;
  }

  public static Duration duration(String typed) {
    Matcher parts = DURATION.matcher(typed.strip());
    try {
      return Duration.parse(
          parts.matches()
              ? "P"
                  + count(parts, 1)
                  + "DT"
                  + count(parts, 2)
                  + "H"
                  + count(parts, 3)
                  + "M"
                  + count(parts, 4)
                  + "S"
              : typed.strip());
    } catch (DateTimeException e) {
      throw refusal(typed, "a duration such as 90m, 1h30m or PT1H30M");
    }
  }

  private static String count(Matcher parts, int group) {
    return Objects.requireNonNullElse(parts.group(group), "0");
  }

  public static boolean truth(String typed) {
    return switch (typed.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default -> throw refusal(typed, "true or false, or yes or no");
    };
  }

  public static long wholeNumber(String typed) {
    try {
      return Long.parseLong(typed.strip());
    } catch (NumberFormatException e) {
      throw refusal(typed, "a whole number of at most 64 bits");
    }
  }

  public static BigDecimal number(String typed) {
    try {
      return new BigDecimal(typed.strip());
    } catch (NumberFormatException e) {
      throw refusal(typed, "a number such as 1234.5");
    }
  }

  /** With or without braces. The JDK would accept groups that are too short. */
  public static UUID clsid(String typed) {
    String text = typed.strip().replaceFirst("^\\{(.*)}$", "$1");
    if (!CLSID.matcher(text).matches()) {
      throw refusal(typed, "a CLSID such as 00020906-0000-0000-C000-000000000046");
    }
    return UUID.fromString(text);
  }

  private static IllegalArgumentException refusal(String typed, String wanted) {
    return new IllegalArgumentException("'" + typed + "' is not " + wanted);
  }
}
