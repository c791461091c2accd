package docfile.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.cli.io.Console;
import docfile.cli.io.Json;
import docfile.cli.io.Text;
import docfile.ole.DocumentProperties;
import docfile.ole.Property;
import docfile.ole.PropertyType;
import docfile.ole.PropertyValue;
import docfile.ole.Section;
import java.math.BigInteger;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Document properties as plain values for output. */
public final class PropertyView {
  public static final String CUSTOM = "custom.";
  private static final Map<UUID, Map<Integer, Property<?>>> KNOWN = new HashMap<>();

  static {
    for (Property<?> property : Property.all()) {
      KNOWN
          .computeIfAbsent(property.formatId(), formatId -> new HashMap<>())
          .put(property.id(), property);
    }
  }

  private PropertyView() {}

  /** The three groups, each as an object. */
  public static Map<String, Map<String, Object>> groups(DocumentProperties properties) {
    Map<String, Object> custom = new LinkedHashMap<>();
    properties.custom().forEach((name, value) -> custom.put(name, plain(value)));
    Map<String, Map<String, Object>> groups = new LinkedHashMap<>();
    groups.put("summary", section(properties, Section.SUMMARY));
    groups.put("documentSummary", section(properties, Section.DOCUMENT_SUMMARY));
    groups.put("custom", custom);
    return groups;
  }

  /** A property without a well-known name appears under its number. Those not set are left out. */
  public static Map<String, Object> section(DocumentProperties properties, UUID formatId) {
    return named(properties.section(formatId), formatId);
  }

  public static Map<String, Object> byKnownNames(Section section) {
    return named(section, section.formatId());
  }

  private static Map<String, Object> named(Section section, UUID formatId) {
    Map<Integer, Property<?>> known = KNOWN.getOrDefault(formatId, Map.of());
    Map<String, Object> fields = new LinkedHashMap<>();
    for (Map.Entry<Integer, PropertyValue> entry : section.values().entrySet()) {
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

  /** The values of any section, by the names of its dictionary, or else by number. */
  public static Map<String, Object> values(Section section) {
    Map<String, Object> fields = new LinkedHashMap<>();
    section
        .values()
        .forEach(
            (id, value) -> {
              String name = section.names().getOrDefault(id, "");
              fields.put(
                  name.isEmpty() || fields.containsKey(name) ? Integer.toUnsignedString(id) : name,
                  plain(value));
            });
    fields.values().removeIf(Optional.empty()::equals);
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
      return vector.elements().stream().map(PropertyView::plain).toList();
    } else if (value instanceof PropertyValue.Array array) {
      return array.elements().stream().map(PropertyView::plain).toList();
    }
    return Optional.empty();
  }

  /** A value on a line of text. */
  public static String show(Object value) {
    return value instanceof Map || value instanceof List || value instanceof Optional
        ? new String(Json.line(value), UTF_8).strip()
        : value.toString();
  }

  public static void print(Console console, Map<String, Map<String, Object>> groups) {
    groups.forEach(
        (group, fields) ->
            fields.forEach(
                (name, value) ->
                    console.println(
                        Text.padRight((group.equals("custom") ? CUSTOM : "") + name, 24)
                            + "  "
                            + show(value))));
  }
}
