package docfile.cli.command;

import docfile.cli.io.TypedValues;
import docfile.ole.PropertyType;
import docfile.ole.PropertyValue;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/** Turns typed text into the value of a custom property. */
final class CustomValues {
  /** The types that {@code --type} can state, which are those that Office shows. */
  enum Type {
    TEXT(PropertyValue::of),
    INT(text -> PropertyValue.of(TypedValues.wholeNumber(text))),
    REAL(text -> real(PropertyType.R8, text)),
    BOOL(text -> PropertyValue.of(TypedValues.truth(text))),
    DATE(text -> PropertyValue.of(fileTime(text)));

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    final Function<String, PropertyValue> parser;

    Type(Function<String, PropertyValue> parser) {
      this.parser = parser;
    }

    static Type named(String name) {
      return Stream.of(values())
          .filter(type -> type.name().equalsIgnoreCase(name))
          .findFirst()
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "--type takes text, int, real, bool or date, not '" + name + "'"));
    }
  }

  private CustomValues() {}

  /** A value of the type that another has. */
  static PropertyValue like(PropertyValue old, String text) {
    if (old instanceof PropertyValue.Text) {
      return new PropertyValue.Text(old.type(), text);
    } else if (old instanceof PropertyValue.Empty) {
      return PropertyValue.of(text);
    } else if (old instanceof PropertyValue.Int) {
      return new PropertyValue.Int(
          old.type(),
          old.type() == PropertyType.UI8 ? unsigned(text) : TypedValues.wholeNumber(text));
    } else if (old instanceof PropertyValue.Real) {
      return real(old.type(), text);
    } else if (old instanceof PropertyValue.Decimal) {
      return new PropertyValue.Decimal(old.type(), TypedValues.number(text));
    } else if (old instanceof PropertyValue.Bool) {
      return Type.BOOL.parser.apply(text);
    } else if (old instanceof PropertyValue.FileTime) {
      return Type.DATE.parser.apply(text);
    } else if (old instanceof PropertyValue.Date) {
      return days(TypedValues.time(text));
    } else if (old instanceof PropertyValue.Guid) {
      return new PropertyValue.Guid(TypedValues.clsid(text));
    }
    throw new IllegalArgumentException("a value of its kind cannot be typed");
  }

  static Instant fileTime(String text) {
    Instant time = TypedValues.time(text);
    if (PropertyValue.of(time).ticks() == 0) {
      throw new IllegalArgumentException("'" + text + "' is stored as zero, which means not set");
    }
    return time;
  }

  private static long unsigned(String text) {
    try {
      return Long.parseUnsignedLong(text.strip());
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("'" + text + "' is not a whole number from 0 up", e);
    }
  }

  private static PropertyValue real(PropertyType type, String text) {
    PropertyValue.Real real = new PropertyValue.Real(type, TypedValues.number(text).doubleValue());
    if (Double.isInfinite(real.value())
        || (real.value() == 0 && TypedValues.number(text).signum() != 0)) {
      throw new IllegalArgumentException("'" + text + "' is too large or too small a number");
    }
    return real;
  }

  /** Before the first day, the whole days count backwards and the time of day still forwards. */
  private static PropertyValue days(Instant time) {
    LocalDateTime utc = LocalDateTime.ofInstant(time, ZoneOffset.UTC);
    long days = ChronoUnit.DAYS.between(LocalDate.of(1899, 12, 30), utc.toLocalDate());
    double part = utc.toLocalTime().toNanoOfDay() / 86_400e9;
    return new PropertyValue.Date(days < 0 ? days - part : days + part);
  }
}
