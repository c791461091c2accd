package docfile.cli.folder;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import docfile.Metadata;
import docfile.Version;
import docfile.cli.io.Inputs;
import docfile.cli.io.Json;
import docfile.cli.io.OutputFolder;
import docfile.cli.view.MetadataView;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/**
 * What an extracted folder cannot show by itself.
 *
 * @param entries the metadata of the entries that have some, by their path in the folder
 */
record SideFile(Version version, UUID headerClsid, Map<String, Metadata> entries) {
  /** No entry gets this name, since a leading dot is always escaped. */
  static final String NAME = ".docfile.json";

  private static final int FORMAT = 1;
  private static final SideFile ABSENT = new SideFile(Version.V3, Metadata.NONE.clsid(), Map.of());

  void write(Path folder) throws IOException {
    Map<String, Object> described = new LinkedHashMap<>();
    entries.forEach((path, metadata) -> described.put(path, MetadataView.describe(metadata)));
    try (OutputStream output = OutputFolder.create(folder.resolve(NAME))) {
      Json.writeIndented(
          output,
          Json.object(
              "format",
              FORMAT,
              "version",
              version.number(),
              "headerClsid",
              headerClsid,
              "entries",
              described));
    }
  }

  /** A link in its place is not followed, and will be replaced. */
  static SideFile readIfOurs(Path folder) throws IOException {
    return Files.isRegularFile(folder.resolve(NAME), LinkOption.NOFOLLOW_LINKS)
        ? read(folder)
        : ABSENT;
  }

  static SideFile read(Path folder) throws IOException {
    Path path = folder.resolve(NAME);
    if (Files.notExists(path)) {
      return ABSENT;
    }
    try (InputStream input = Files.newInputStream(Inputs.regular(path));
        JsonParser json = Json.FACTORY.createParser(input)) {
      try {
        return parse(json);
      } catch (JsonProcessingException
          | CharConversionException
          | IllegalArgumentException
          | DateTimeException e) {
        String cause =
            e instanceof JsonProcessingException syntax
                ? syntax.getOriginalMessage()
                : e.getMessage();
        throw new FileSystemException(
            path.toString(), null, "line " + json.currentLocation().getLineNr() + ": " + cause);
      }
    }
  }

  private static SideFile parse(JsonParser json) throws IOException {
    Version version = ABSENT.version;
    UUID headerClsid = ABSENT.headerClsid;
    Map<String, Metadata> entries = new HashMap<>();
    startObject(json);
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      switch (key) {
        case "format" ->
            require(
                value(json).equals(String.valueOf(FORMAT)),
                "the format must be 1; a higher one needs a later Docfile");
        case "version" -> {
          String number = value(json);
          require(number.equals("3") || number.equals("4"), "the version must be 3 or 4");
          version = number.equals("3") ? Version.V3 : Version.V4;
        }
        case "headerClsid" -> headerClsid = clsid(value(json));
        case "entries" -> {
          startObject(json);
          for (String path = json.nextFieldName(); path != null; path = json.nextFieldName()) {
            entries.put(path, metadata(json));
          }
        }
        default -> throw unknown(key);
      }
    }
    require(json.nextToken() == null, "there is text after the end");
    return new SideFile(version, headerClsid, entries);
  }

  private static Metadata metadata(JsonParser json) throws IOException {
    Metadata metadata = Metadata.NONE;
    startObject(json);
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      String value = value(json);
      metadata =
          switch (key) {
            case "clsid" -> metadata.withClsid(clsid(value));
            case "stateBits" -> metadata.withStateBits(Integer.parseUnsignedInt(value));
            case "created" -> metadata.withCreated(time(value));
            case "modified" -> metadata.withModified(time(value));
            default -> throw unknown(key);
          };
    }
    return metadata;
  }

  private static Instant time(String text) {
    return Instant.parse(text.replace(' ', 'T').replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"));
  }

  /** The JDK would accept groups that are too short. */
  private static UUID clsid(String text) {
    require(text.length() == 36, "not a CLSID: " + text);
    return UUID.fromString(text);
  }

  private static void startObject(JsonParser json) throws IOException {
    require(json.nextToken() == JsonToken.START_OBJECT, "an object is expected");
  }

  private static String value(JsonParser json) throws IOException {
    require(json.nextToken().isScalarValue(), "a number or a string is expected");
    return json.getText().strip();
  }

  private static IllegalArgumentException unknown(String key) {
    return new IllegalArgumentException("the key \"" + key + "\" is unknown");
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }
}
