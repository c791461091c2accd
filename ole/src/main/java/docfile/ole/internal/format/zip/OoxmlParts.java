package docfile.ole.internal.format.zip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.CompoundFileException;
import docfile.internal.text.Escapes;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.bytes.XmlAttributes;
import docfile.ole.internal.format.zip.ZipArchive.Member;
import docfile.ole.internal.search.Holdings;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The parts of an OOXML package that are objects or macros: by their folders, and by what points to
 * them.
 */
final class OoxmlParts {
  /** So many say enough, and each holds a path. */
  private static final int MOST_MISSING_PARTS = 100;

  static final Pattern ELEMENT =
      Pattern.compile(
          "<(?:[\\w.-]{1,40}:)?(?:Relationship|Override|Default)\\s((?:[^<>\"']++|\"[^\"<]*+\"|'[^'<]*+')*+)");

  /** Any archive can have a member that makes it pass for a package. */
  static final Pattern STRAY_DOCUMENT =
      Pattern.compile(
          "\\.((do[ct]|xl[ast]|p[op][ast])[bmx]?|od[tsp]|rtf|msg|eml|mht|pub|vsd[mx]?|zip|7z|rar|iso|one)$");

  private static final Pattern MACRO_SHEET = Pattern.compile("/macrosheets/(?!binaryindex)[^/]*+$");

  /** What a part is, by the last word of a relationship's type. */
  private static final Map<String, Role> ROLES =
      Map.ofEntries(
          Map.entry("oleObject", Role.OLE_OBJECT),
          Map.entry("package", Role.OBJECT),
          Map.entry("aFChunk", Role.OBJECT),
          Map.entry("activeXControlBinary", Role.OBJECT),
          Map.entry("vbaProject", Role.PROJECT),
          Map.entry("xlMacrosheet", Role.MACRO_SHEET),
          Map.entry("xlIntlMacrosheet", Role.MACRO_SHEET));

  enum Role {
    /** An object or a document of any format. */
    OBJECT,
    /** An object that should be a compound file. */
    OLE_OBJECT,
    PROJECT,
    MACRO_SHEET
  }

  private final ZipArchive zip;
  private final Map<String, Role> pointedTo = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> projectExtensions = new HashSet<>();
  private final Set<String> memberExtensions = new HashSet<>();

  /** The parts with the relationships that point to objects. */
  final Set<String> sources = new LinkedHashSet<>();

  final List<Problem> problems = new ArrayList<>();

  OoxmlParts(ZipArchive zip, Holdings holdings) throws IOException {
    this.zip = zip;
    for (Member member : zip.members()) {
      try {
        if (isRelationships(member)) {
          scan(member, holdings, xml -> readRelationships(member.name(), xml));
        } else if (member.name().equalsIgnoreCase(ZipArchive.CONTENT_TYPES)) {
          scan(member, holdings, this::readContentTypes);
        }
      } catch (CompoundFileException e) {
        problems.add(Streams.problem("/" + member.name(), e));
      }
    }
  }

  private void scan(Member member, Holdings holdings, Consumer<String> blocks) throws IOException {
    holdings.chargeInflation(member.storedSize(), member.size());
    zip.scan(member, blocks);
  }

  static boolean isRelationships(Member member) {
    return member.name().toLowerCase(Locale.ROOT).endsWith(".rels");
  }

  /** Null for a part that is of no interest. */
  @Nullable Role roleOf(Member member) {
    String name = "/" + member.name().toLowerCase(Locale.ROOT);
    if (name.endsWith("/") || isRelationships(member)) {
      return null;
    } else if (pointedTo.containsKey(member.name())) {
      return pointedTo.get(member.name());
    } else if (name.contains("/embeddings/")
        || STRAY_DOCUMENT.matcher(name).find()
        || (name.contains("/activex/") && name.endsWith(".bin"))) {
      return Role.OBJECT;
    }
    return name.endsWith("/vbaproject.bin") || projectExtensions.contains(extensionOf(name))
        ? Role.PROJECT
        : MACRO_SHEET.matcher(name).find() ? Role.MACRO_SHEET : null;
  }

  private void readRelationships(String name, String xml) {
    // Most have none of interest, unless it is spelled with entities.
    if (!xml.contains("&#")
        && ROLES.keySet().stream()
            .noneMatch(word -> xml.contains("/" + word + "\"") || xml.contains("/" + word + "'"))) {
      return;
    }
    for (Matcher element = ELEMENT.matcher(xml); element.find(); ) {
      Map<String, String> attributes = XmlAttributes.of(element.group(1));
      String type = attributes.getOrDefault("Type", "");
      Role role = ROLES.get(type.substring(type.lastIndexOf('/') + 1));
      if (role != null && !"External".equals(attributes.get("TargetMode"))) {
        if (role == Role.OLE_OBJECT || role == Role.OBJECT) {
          sources.add(name);
        }
        point(resolve(name, attributes.getOrDefault("Target", "")), role);
      }
    }
  }

  /** Tools that strip macros may leave their type behind, so a missing part is no fault here. */
  private void readContentTypes(String xml) {
    if (!xml.contains(".vbaProject")) {
      return;
    }
    for (Matcher element = ELEMENT.matcher(xml); element.find(); ) {
      Map<String, String> attributes = XmlAttributes.of(element.group(1));
      if (attributes.getOrDefault("ContentType", "").endsWith(".vbaProject")) {
        Member part = zip.member(resolve("", "/" + attributes.getOrDefault("PartName", "")));
        if (part != null) {
          pointedTo.put(part.name(), Role.PROJECT);
        }
        String extension = attributes.get("Extension");
        // Office gives that type to all .bin parts, whatever they are.
        if (extension != null && !extension.equalsIgnoreCase("bin")) {
          markAsProjects("." + extension);
        }
      }
    }
  }

  private void markAsProjects(String extension) {
    if (memberExtensions.isEmpty()) {
      zip.members().forEach(member -> memberExtensions.add(extensionOf(member.name())));
    }
    if (memberExtensions.contains(extensionOf(extension))) {
      projectExtensions.add(extensionOf(extension));
    }
  }

  private static String extensionOf(String name) {
    return name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT);
  }

  /** Its name may have escapes. */
  static @Nullable Member partAt(ZipArchive zip, String target) {
    Member part = zip.member(target);
    return part != null
        ? part
        : zip.member(new String(Escapes.PERCENT.decode(target).getBytes(ISO_8859_1), UTF_8));
  }

  private void point(String target, Role role) {
    Member part = partAt(zip, target);
    if (part != null) {
      pointedTo.put(part.name(), role);
    } else if (!target.endsWith("NULL") && problems.size() < MOST_MISSING_PARTS) {
      problems.add(
          new Problem(
              Problem.Kind.DAMAGED,
              "/" + brief(target),
              "the package points to this part, but lacks it"));
    }
  }

  private static String brief(String target) {
    return target.substring(0, Math.min(target.length(), ZipArchive.LONGEST_NAME));
  }

  /** A target is relative to the folder that holds the folder _rels. */
  static String resolve(String relationships, String target) {
    Deque<String> names = new ArrayDeque<>();
    for (String name :
        (target.startsWith("/") ? target : relationships + "/../../" + target)
            .split("[/\\\\]", -1)) {
      if (name.equals("..")) {
        names.pollLast();
      } else if (!name.isEmpty() && !name.equals(".")) {
        names.add(name);
      }
    }
    return String.join("/", names);
  }
}
