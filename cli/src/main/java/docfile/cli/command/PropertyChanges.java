package docfile.cli.command;

import docfile.cli.io.TypedValues;
import docfile.cli.view.PropertyView;
import docfile.internal.text.Spelling;
import docfile.ole.DocumentProperties;
import docfile.ole.Property;
import docfile.ole.PropertyType;
import docfile.ole.PropertyValue;
import docfile.ole.Section;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The changes to properties that people type. */
final class PropertyChanges {
  private static final String CUSTOM = PropertyView.CUSTOM;

  private final List<UnaryOperator<DocumentProperties>> changes = new ArrayList<>();
  private final Map<String, CustomValues.Type> types = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> notes = new LinkedHashSet<>();

  private record Assignment(String name, String text) {
    static Assignment of(String usage, String typed) {
      int equals = typed.indexOf('=');
      if (equals < 0) {
        throw new IllegalArgumentException(usage + ", not " + typed);
      }
      return new Assignment(typed.substring(0, equals), typed.substring(equals + 1));
    }
  }

  /** Refuses at once what no file would take. */
  PropertyChanges(List<String> deletions, List<String> settings, List<String> statedTypes) {
    List<Assignment> assignments =
        settings.stream().map(typed -> Assignment.of("--set takes NAME=VALUE", typed)).toList();
    for (String typed : statedTypes) {
      Assignment type = Assignment.of("--type takes custom.NAME=TYPE", typed);
      if (!type.name.startsWith(CUSTOM)
          || assignments.stream().noneMatch(set -> set.name.equalsIgnoreCase(type.name))) {
        throw new IllegalArgumentException(
            "--type needs a custom property that --set names, not " + type.name);
      }
      types.put(type.name, CustomValues.Type.named(type.text));
    }
    deletions.forEach(name -> changes.add(deletion(name)));
    assignments.forEach(
        set ->
            changes.add(set.name.startsWith(CUSTOM) ? custom(set) : setting(named(set.name), set)));
  }

  boolean isEmpty() {
    return changes.isEmpty();
  }

  DocumentProperties applyTo(DocumentProperties properties) {
    DocumentProperties result = properties;
    for (UnaryOperator<DocumentProperties> change : changes) {
      result = change.apply(result);
    }
    return result;
  }

  /** How the values were understood, where that may surprise. */
  Set<String> notes() {
    return notes;
  }

  private UnaryOperator<DocumentProperties> custom(Assignment set) {
    String name = set.name.substring(CUSTOM.length());
    CustomValues.Type type = types.get(set.name);
    if (type != null) {
      PropertyValue value = parsed(set, type.parser, "");
      return properties -> properties.withCustom(name, value);
    }
    return properties -> {
      PropertyValue old = properties.section(Section.CUSTOM).get(name).orElse(PropertyValue.of(""));
      String advice = "; it keeps its type, unless --type " + set.name + "=TYPE gives it another";
      return properties.withCustom(name, parsed(set, text -> CustomValues.like(old, text), advice));
    };
  }

  private <T> T parsed(Assignment set, Function<String, T> parser, String advice) {
    try {
      T value = parser.apply(set.text);
      if (TypedValues.lacksZone(set.text)
          && !(value instanceof String
              || value instanceof PropertyValue.Text
              || value instanceof PropertyValue.Date)) {
        notes.add(set.name + ": the time counts as UTC; for another zone, add one such as +01:00");
      }
      return value;
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(set.name + ": " + e.getMessage() + advice, e);
    }
  }

  private <T> UnaryOperator<DocumentProperties> setting(Property<T> property, Assignment set) {
    T value = property.type().cast(parsed(set, text -> parse(property.type(), text), ""));
    return properties -> properties.with(property, value);
  }

  private static UnaryOperator<DocumentProperties> deletion(String name) {
    if (name.startsWith(CUSTOM)) {
      return properties -> properties.withoutCustom(name.substring(CUSTOM.length()));
    }
    Property<?> property = named(name);
    return properties -> properties.without(property);
  }

  private static Property<?> named(String name) {
    for (Property<?> property : Property.all()) {
      if (property.name().equalsIgnoreCase(name)) {
        return property;
      }
    }
    throw new IllegalArgumentException(
        "no well-known property is named '"
            + name
            + "'; "
            + Spelling.nearest(name, Property.all().stream().map(Property::name))
                .map(meant -> "did you mean '" + meant + "'?")
                .orElse("for one of your own, write " + CUSTOM + name));
  }

  private static Object parse(Class<?> type, String text) {
    if (type.equals(String.class)) {
      return text;
    } else if (type.equals(Integer.class)) {
      return (int) new PropertyValue.Int(PropertyType.I4, TypedValues.wholeNumber(text)).value();
    } else if (type.equals(Instant.class)) {
      return CustomValues.fileTime(text);
    } else if (type.equals(Duration.class)) {
      return TypedValues.duration(text);
    } else if (type.equals(Boolean.class)) {
      return TypedValues.truth(text);
    }
    throw new IllegalArgumentException("a value of its kind cannot be typed");
  }
}
