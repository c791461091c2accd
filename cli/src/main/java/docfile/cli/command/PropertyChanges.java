package docfile.cli.command;

import docfile.cli.view.PropertyView;
import docfile.ole.DocumentProperties;
import docfile.ole.Property;
import docfile.ole.PropertyValue;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.function.UnaryOperator;

/** The changes to properties that people type. */
final class PropertyChanges {
  private static final String CUSTOM = PropertyView.CUSTOM;

  private PropertyChanges() {}

  /** The change that {@code NAME=VALUE} asks for. */
  static UnaryOperator<DocumentProperties> setting(String assignment) {
    int equals = assignment.indexOf('=');
    if (equals < 0) {
      throw new IllegalArgumentException("--set takes NAME=VALUE, not " + assignment);
    }
    String name = assignment.substring(0, equals);
    String text = assignment.substring(equals + 1);
    if (name.startsWith(CUSTOM)) {
      PropertyValue value = PropertyValue.of(text);
      return properties -> properties.withCustom(name.substring(CUSTOM.length()), value);
    }
    return setting(named(name), text);
  }

  private static <T> UnaryOperator<DocumentProperties> setting(Property<T> property, String text) {
    T value = property.type().cast(parse(property, text));
    return properties -> properties.with(property, value);
  }

  static UnaryOperator<DocumentProperties> deletion(String name) {
    if (name.startsWith(CUSTOM)) {
      return properties -> properties.withoutCustom(name.substring(CUSTOM.length()));
    }
    Property<?> property = named(name);
    return properties -> properties.without(property);
  }

  private static Property<?> named(String name) {
    return Property.all().stream()
        .filter(property -> property.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "no well-known property is named '"
                        + name
                        + "'; for one of your own, write "
                        + CUSTOM
                        + name));
  }

  private static Object parse(Property<?> property, String text) {
    Class<?> type = property.type();
    String form = "nothing that can be typed";
    try {
      if (type.equals(String.class)) {
        return text;
      } else if (type.equals(Integer.class)) {
        form = "a whole number";
        return Integer.valueOf(text);
      } else if (type.equals(Instant.class)) {
        form = "a time such as 2026-12-20T08:30:00Z, or a date";
        return OffsetDateTime.parse(text.contains("T") ? text : text + "T00:00Z").toInstant();
      } else if (type.equals(Duration.class)) {
        form = "a duration such as PT1H30M";
        return Duration.parse(text);
      } else if (type.equals(Boolean.class)) {
        form = "true or false";
        if (text.equals("true") || text.equals("false")) {
          return Boolean.valueOf(text);
        }
      }
    } catch (NumberFormatException | DateTimeException ignored) {
      // The message below says what would do.
    }
    throw new IllegalArgumentException(property.name() + " takes " + form + ", not '" + text + "'");
  }
}
