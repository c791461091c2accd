package docfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.ole.DocumentProperties;
import docfile.ole.Property;
import docfile.ole.PropertyType;
import docfile.ole.PropertyValue;
import docfile.ole.Section;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;

/** Document properties as plain values for output, and from what people type. */
final class PropertyFields {
  private static final String CUSTOM = "custom.";
  private static final Map<UUID, Map<Integer, Property<?>>> KNOWN = new HashMap<>();

  static {
    for (Property<?> property : Property.all()) {
      KNOWN
          .computeIfAbsent(property.formatId(), formatId -> new HashMap<>())
          .put(property.id(), property);
    }
  }

  private PropertyFields() {}

  /** The three groups, each as an object. */
  static Map<String, Map<String, Object>> groups(DocumentProperties properties) {
    Map<String, Object> custom = new LinkedHashMap<>();
    properties.custom().forEach((name, value) -> custom.put(name, plain(value)));
    Map<String, Map<String, Object>> groups = new LinkedHashMap<>();
    groups.put("summary", section(properties, Section.SUMMARY));
    groups.put("documentSummary", section(properties, Section.DOCUMENT_SUMMARY));
    groups.put("custom", custom);
    return groups;
  }

  /** A property without a well-known name appears under its number. Those not set are left out. */
  static Map<String, Object> section(DocumentProperties properties, UUID formatId) {
    Map<Integer, Property<?>> known = KNOWN.getOrDefault(formatId, Map.of());
    Map<String, Object> fields = new LinkedHashMap<>();
    for (Map.Entry<Integer, PropertyValue> entry :
        properties.section(formatId).values().entrySet()) {
      Property<?> property = known.get(entry.getKey());
      Object value =
          Property.EDITING_TIME.equals(property)
                  && entry.getValue() instanceof PropertyValue.FileTime time
              ? time.toDuration()
              : plain(entry.getValue());
      if (!value.equals(Optional.empty())) {
        fields.put(
            property != null ? property.name() : Integer.toUnsignedString(entry.getKey()), value);
      }
    }
    return fields;
  }

  /** An empty {@link Optional} stands for no value. */
  private static Object plain(PropertyValue value) {
    if (value instanceof PropertyValue.Text text) {
      return text.value();
    } else if (value instanceof PropertyValue.Int number) {
      return number.type() == PropertyType.UI8
          ? new BigInteger(Long.toUnsignedString(number.value()))
          : (Object) number.value();
    } else if (value instanceof PropertyValue.FileTime time) {
      return time.toInstant().map(Object.class::cast).orElse(Optional.empty());
    } else if (value instanceof PropertyValue.Bool bool) {
      return bool.value();
    } else if (value instanceof PropertyValue.Real real) {
      return real.value();
    } else if (value instanceof PropertyValue.Decimal decimal) {
      return decimal.value();
    } else if (value instanceof PropertyValue.Date date) {
      return date.toLocalDateTime()
          .<Object>map(DateTimeFormatter.ISO_LOCAL_DATE_TIME::format)
          .orElse(date.days());
    } else if (value instanceof PropertyValue.Guid guid) {
      return guid.value();
    } else if (value instanceof PropertyValue.VersionedStream stream) {
      return Json.object("version", stream.version(), "name", stream.name());
    } else if (value instanceof PropertyValue.Blob blob) {
      return Json.object("size", blob.data().size());
    } else if (value instanceof PropertyValue.Clipboard clipboard) {
      return Json.object("format", clipboard.format(), "size", clipboard.data().size());
    } else if (value instanceof PropertyValue.Vector vector) {
      return vector.elements().stream().map(PropertyFields::plain).toList();
    } else if (value instanceof PropertyValue.Array array) {
      return array.elements().stream().map(PropertyFields::plain).toList();
    }
    return Optional.empty();
  }

  /** A value on a line of text. */
  static String show(Object value) {
    return value instanceof Map || value instanceof List || value instanceof Optional
        ? new String(Json.line(value), UTF_8).strip()
        : value.toString();
  }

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
