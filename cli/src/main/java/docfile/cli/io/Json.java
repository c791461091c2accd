package docfile.cli.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes maps, lists, streams, numbers, booleans and strings as JSON. Bytes become Base64, and
 * other values their text.
 */
public final class Json {
  public static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .build();

  private static final Escapes FOR_TERMINALS = new Escapes("");
  private static final Escapes FOR_PAGES = new Escapes("<>&");

  private Json() {}

  /** An object that keeps its keys in order, from keys and values in turn. */
  public static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      object.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return object;
  }

  /** One line, with its line break. */
  public static byte[] line(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(512);
    try {
      write(bytes, value);
      bytes.write('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static void write(OutputStream output, Object value) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(output).setCharacterEscapes(FOR_TERMINALS)) {
      write(json, value);
    }
  }

  public static void writeIndented(OutputStream output, Object value) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(output).setCharacterEscapes(FOR_TERMINALS)) {
      write(json.useDefaultPrettyPrinter(), value);
      json.writeRaw('\n');
    }
  }

  /** For a script element, which the text must not be able to end. */
  public static void writeIntoPage(OutputStream output, Object value) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(output).setCharacterEscapes(FOR_PAGES)) {
      write(json, value);
    }
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof String text) {
      json.writeString(text);
    } else if (value instanceof byte[] bytes) {
      json.writeBinary(bytes);
    } else if (value instanceof Map<?, ?> object) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : object.entrySet()) {
        json.writeFieldName(field.getKey().toString());
        write(json, field.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> array) {
      json.writeStartArray();
      for (Object element : array) {
        write(json, element);
      }
      json.writeEndArray();
    } else if (value instanceof Stream<?> lazy) {
      json.writeStartArray();
      for (Iterator<?> elements = lazy.iterator(); elements.hasNext(); ) {
        write(json, elements.next());
      }
      json.writeEndArray();
    } else if (value instanceof Optional<?> optional) {
      write(json, optional.orElse(null));
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else {
      json.writeString(value.toString());
    }
  }

  private static final class Escapes extends CharacterEscapes {
    private static final long serialVersionUID = 1;

    private final int[] ascii = standardAsciiEscapesForJSON();

    Escapes(String more) {
      for (char unit : (more + '\177').toCharArray()) {
        ascii[unit] = ESCAPE_STANDARD;
      }
    }

    @Override
    public int[] getEscapeCodesForAscii() {
      return ascii;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int unit) {
      return Text.isUnsafe(unit)
          ? new SerializedString("\\" + 'u' + HexFormat.of().toHexDigits((char) unit))
          : null;
    }
  }
}
