package docfile.ole;

import docfile.ole.internal.property.ClipboardFormats;
import docfile.ole.internal.property.ValueTypes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * The value of a property: one of the types nested here. All are immutable, and their constructors
 * throw {@link IllegalArgumentException} for what a file could not hold.
 */
public sealed interface PropertyValue {
  /** {@return the type; for a vector or an array, that of its elements} */
  PropertyType type();

  /** {@return text of the usual type} */
  static Text of(String text) {
    return new Text(PropertyType.LPSTR, text);
  }

  /** {@return an integer of 32 bits} */
  static Int of(int number) {
    return new Int(PropertyType.I4, number);
  }

  /**
   * {@return a whole number} It has 32 bits if those hold it, since Office shows no larger kind.
   */
  static Int of(long number) {
    return new Int((int) number == number ? PropertyType.I4 : PropertyType.I8, number);
  }

  /** {@return a double} */
  static Real of(double number) {
    return new Real(PropertyType.R8, number);
  }

  /** {@return true or false} */
  static Bool of(boolean value) {
    return new Bool(value);
  }

  /** {@return an instant after the start of 1601, cut to 100 ns} */
  static FileTime of(Instant time) {
    return of(Duration.between(FileTime.START, time));
  }

  /** {@return a duration that is not negative, cut to 100 ns} */
  static FileTime of(Duration time) {
    require(
        !time.isNegative() && time.compareTo(new FileTime(-1).toDuration()) <= 0,
        "a time must lie between 1601 and 60056, and a duration cannot be negative");
    return new FileTime(time.getSeconds() * FileTime.PER_SECOND + time.getNano() / 100);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  private static void requireType(boolean fits, PropertyType type, String what) {
    if (!fits) {
      throw new IllegalArgumentException(type + " is no type for " + what);
    }
  }

  private static void requireElements(PropertyType type, List<PropertyValue> elements) {
    requireType(type != PropertyType.EMPTY && type != PropertyType.NULL, type, "elements");
    for (PropertyValue element : elements) {
      boolean single = !(element instanceof Vector || element instanceof Array);
      require(
          !(element instanceof Unreadable)
              && (type == PropertyType.VARIANT || (single && element.type() == type)),
          "an element is not of the stated type");
    }
  }

  /**
   * No value.
   *
   * @param type EMPTY or NULL
   */
  record Empty(PropertyType type) implements PropertyValue {
    /** Checks the type. */
    public Empty {
      requireType(type == PropertyType.EMPTY || type == PropertyType.NULL, type, "nothing");
    }
  }

  /**
   * True or false.
   *
   * @param value which
   */
  record Bool(boolean value) implements PropertyValue {
    @Override
    public PropertyType type() {
      return PropertyType.BOOL;
    }
  }

  /**
   * An integer.
   *
   * @param type any of the integer types, or ERROR
   * @param value the number, to be read as unsigned for UI8
   */
  record Int(PropertyType type, long value) implements PropertyValue {
    /** Checks the type and the range. */
    public Int {
      requireType(ValueTypes.integerSize(type) > 0, type, "an integer");
      requireType(ValueTypes.narrow(type, value) == value, type, "so large a number");
    }
  }

  /**
   * A floating-point number.
   *
   * @param type R4 or R8
   * @param value the number, which for R4 is rounded to a float
   */
  record Real(PropertyType type, double value) implements PropertyValue {
    /** Checks the type. */
    public Real {
      requireType(type == PropertyType.R4 || type == PropertyType.R8, type, "a real number");
      value = type == PropertyType.R4 ? (float) value : value;
    }
  }

  /**
   * An exact decimal number.
   *
   * @param type CY or DECIMAL
   * @param value the number, with at most 4 places for CY and 28 for DECIMAL
   */
  record Decimal(PropertyType type, BigDecimal value) implements PropertyValue {
    /** Checks the type and the range. */
    public Decimal {
      boolean money = type == PropertyType.CY;
      requireType(money || type == PropertyType.DECIMAL, type, "a decimal number");
      require(
          value.scale() <= (money ? 4 : 28) && value.scale() > -30, "the scale is out of range");
      value = value.setScale(money ? 4 : Math.max(0, value.scale()), RoundingMode.UNNECESSARY);
      BigInteger digits = value.unscaledValue();
      require(
          money ? digits.bitLength() < 64 : digits.abs().bitLength() <= 96,
          "the number is too large");
    }
  }

  /**
   * A date and time without a zone.
   *
   * @param days days since 1899-12-30; the fraction is the time of day, also before that date
   */
  record Date(double days) implements PropertyValue {
    @Override
    public PropertyType type() {
      return PropertyType.DATE;
    }

    /** {@return the date and time to the millisecond, or nothing for an absurd number} */
    public Optional<LocalDateTime> toLocalDateTime() {
      return Math.abs(days) < 1e7
          ? Optional.of(
              LocalDateTime.of(1899, 12, 30, 0, 0)
                  .plusDays((long) days)
                  .plus(Duration.ofMillis(Math.round(Math.abs(days % 1) * 86_400_000))))
          : Optional.empty();
    }
  }

  /**
   * An instant or a duration; the property decides which.
   *
   * @param ticks an unsigned count of 100 ns, for an instant since the start of 1601 in UTC
   */
  record FileTime(long ticks) implements PropertyValue {
    private static final long PER_SECOND = 10_000_000;
    private static final Instant START = Instant.ofEpochSecond(-11_644_473_600L);

    @Override
    public PropertyType type() {
      return PropertyType.FILETIME;
    }

    /** {@return the instant, or nothing for 0, which means "not set"} */
    public Optional<Instant> toInstant() {
      return ticks == 0 ? Optional.empty() : Optional.of(START.plus(toDuration()));
    }

    /** {@return the ticks as a duration} */
    public Duration toDuration() {
      return Duration.ofSeconds(
          Long.divideUnsigned(ticks, PER_SECOND), Long.remainderUnsigned(ticks, PER_SECOND) * 100);
    }
  }

  /**
   * Text, or the name of a sibling entry.
   *
   * @param type LPSTR, LPWSTR, BSTR, or one of the four types that name a stream or storage
   * @param value the text, without NUL
   */
  record Text(PropertyType type, String value) implements PropertyValue {
    /** Checks the type and the text. */
    public Text {
      requireType(ValueTypes.isCodePageText(type) || type == PropertyType.LPWSTR, type, "text");
      require(value.indexOf(0) < 0, "text cannot hold the character NUL");
    }
  }

  /**
   * A GUID.
   *
   * @param value which
   */
  record Guid(UUID value) implements PropertyValue {
    @Override
    public PropertyType type() {
      return PropertyType.CLSID;
    }
  }

  /**
   * The name of a sibling stream, with a GUID that says how to read it.
   *
   * @param version the GUID
   * @param name the name
   */
  record VersionedStream(UUID version, String name) implements PropertyValue {
    @Override
    public PropertyType type() {
      return PropertyType.VERSIONED_STREAM;
    }
  }

  /**
   * Bytes.
   *
   * @param type BLOB or BLOB_OBJECT
   * @param data the bytes
   */
  record Blob(PropertyType type, Binary data) implements PropertyValue {
    /** Checks the type. */
    public Blob {
      requireType(type == PropertyType.BLOB || type == PropertyType.BLOB_OBJECT, type, "bytes");
    }
  }

  /**
   * Clipboard data, such as a thumbnail.
   *
   * @param tag -1 for a Windows format, -2 for a Mac one, -3 for a GUID, 0 for no data, or the
   *     length of a format's name
   * @param data the format that the tag announces, and then the contents
   */
  record Clipboard(int tag, Binary data) implements PropertyValue {
    @Override
    public PropertyType type() {
      return PropertyType.CF;
    }

    /**
     * {@return {@code WMF}, {@code EMF}, {@code DIB} or {@code bitmap}; or else the number, Mac
     * type, GUID or name that is stored; or the empty string}
     */
    public String format() {
      return ClipboardFormats.name(tag, data.view());
    }

    /** {@return the contents without the format, and for a metafile without its 8-byte header} */
    public Binary contents() {
      return Binary.copyOf(ClipboardFormats.contents(tag, data.view()));
    }
  }

  /**
   * A list of values.
   *
   * @param type the type of every element, or VARIANT for any
   * @param elements the values
   */
  record Vector(PropertyType type, List<PropertyValue> elements) implements PropertyValue {
    /** Copies and checks the elements. */
    public Vector {
      elements = List.copyOf(elements);
      requireElements(type, elements);
    }
  }

  /**
   * Values in one or more dimensions.
   *
   * @param type the type of every element, or VARIANT for any
   * @param dimensions from 1 to 31 dimensions
   * @param elements as many values as the sizes multiply to, in stored order
   */
  record Array(PropertyType type, List<Dimension> dimensions, List<PropertyValue> elements)
      implements PropertyValue {
    /** Copies and checks the lists. */
    public Array {
      dimensions = List.copyOf(dimensions);
      elements = List.copyOf(elements);
      requireElements(type, elements);
      require(!dimensions.isEmpty() && dimensions.size() <= 31, "an array has 1 to 31 dimensions");
      require(
          ValueTypes.count(dimensions) == elements.size(),
          "the dimensions do not fit the elements");
    }

    /**
     * One dimension of an array.
     *
     * @param size the number of indexes
     * @param lowerBound the first index
     */
    public record Dimension(int size, int lowerBound) {}
  }

  /**
   * A value that is damaged or of an unknown type. It is written back as it was.
   *
   * @param data all its bytes up to the next value, from the type field on
   */
  record Unreadable(Binary data) implements PropertyValue {
    /** {@return EMPTY, since nothing is known} */
    @Override
    public PropertyType type() {
      return PropertyType.EMPTY;
    }
  }
}
