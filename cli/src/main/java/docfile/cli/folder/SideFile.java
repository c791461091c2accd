package docfile.cli.folder;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import docfile.Metadata;
import docfile.Version;
import docfile.cli.io.Inputs;
import docfile.cli.io.Json;
import docfile.cli.io.OutputFolder;
import docfile.cli.io.TypedValues;
import docfile.cli.view.MetadataView;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;

/**
 * What an extracted folder cannot show by itself.
 *
 * @param decodedNames whether the files have an installer's names decoded
 * @param entries the metadata of the entries that have some, by their path in the folder
 */
record SideFile(
    Version version, UUID headerClsid, boolean decodedNames, Map<String, Metadata> entries) {
  /** No entry gets this name, since a leading dot is always escaped. */
  static final String NAME = ".docfile.json";

  private static final String NOT_UNICODE = "the text is not in UTF-8 or UTF-16";
  private static final SideFile ABSENT =
      new SideFile(Version.V3, Metadata.NONE.clsid(), false, Map.of());

  void write(Path folder) throws IOException {
    Map<String, Object> described = new LinkedHashMap<>();
    entries.forEach((path, metadata) -> described.put(path, MetadataView.describe(metadata)));
    // Only a folder that an earlier Docfile would pack wrongly has the later format.
    Map<String, Object> fields =
        Json.object(
            "format",
            decodedNames ? 2 : 1,
            "version",
            version.number(),
            "headerClsid",
            headerClsid);
    if (decodedNames) {
      fields.put("decodedNames", true);
    }
    fields.put("entries", described);
    try (OutputStream output = OutputFolder.create(folder.resolve(NAME))) {
      Json.writeIndented(output, fields);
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
      } catch (JsonProcessingException e) {
        JsonLocation place = Objects.requireNonNullElse(e.getLocation(), json.currentLocation());
        throw new FileSystemException(
            path.toString(),
            null,
            "line "
                + place.getLineNr()
                + ": "
                + causeOf(e)
                + " (column "
                + place.getColumnNr()
                + ")");
      } catch (IllegalArgumentException e) {
        throw new FileSystemException(
            path.toString(),
            null,
            "line " + json.currentLocation().getLineNr() + ": " + e.getMessage());
      }
    } catch (CharConversionException e) {
      throw new FileSystemException(path.toString(), null, NOT_UNICODE);
    }
  }

  /** The parser's own words speak of its settings, which a user cannot reach. */
  private static String causeOf(JsonProcessingException failure) {
    String message = failure.getOriginalMessage();
    if (message.contains("end-of-input")) {
      return "the text ends before all brackets and quotes are closed";
    }
    if (message.contains("UTF-8")) {
      return NOT_UNICODE + ", or has curly quotes";
    }
    if (message.contains("comment")) {
      return "JSON has no comments";
    }
    if (message.contains("escape")) {
      return "a backslash in JSON has to be doubled, and a line break or tab escaped";
    }
    return "this is not JSON; look for a missing or extra comma, colon or bracket, and put keys and text in straight double quotes";
  }

  private static SideFile parse(JsonParser json) throws IOException {
    Version version = ABSENT.version;
    UUID headerClsid = ABSENT.headerClsid;
    boolean decodedNames = false;
    Map<String, Metadata> entries = new HashMap<>();
    startObject(json);
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      switch (key) {
        case "format" ->
            require(
                Set.of("1", "2").contains(value(json)),
                "the format must be 1 or 2; a higher one needs a later Docfile");
        case "version" -> {
          String number = value(json);
          require(number.equals("3") || number.equals("4"), "the version must be 3 or 4");
          version = number.equals("3") ? Version.V3 : Version.V4;
        }
        case "headerClsid" -> headerClsid = TypedValues.clsid(value(json));
        case "decodedNames" -> decodedNames = TypedValues.truth(value(json));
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
    return new SideFile(version, headerClsid, decodedNames, entries);
  }

  private static Metadata metadata(JsonParser json) throws IOException {
    Metadata metadata = Metadata.NONE;
    startObject(json);
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      String value = value(json);
      metadata =
          switch (key) {
            case "clsid" -> metadata.withClsid(TypedValues.clsid(value));
            case "stateBits" -> metadata.withStateBits(stateBits(value));
            case "created" -> metadata.withCreated(TypedValues.time(value));
            case "modified" -> metadata.withModified(TypedValues.time(value));
            default -> throw unknown(key);
          };
    }
    return metadata;
  }

  private static int stateBits(String text) {
    long bits = TypedValues.wholeNumber(text);
    require(bits >>> Integer.SIZE == 0, "stateBits must be from 0 to 4294967295");
    return (int) bits;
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
