package docfile.ole.internal.format.zip;

import static java.util.Objects.requireNonNull;

import docfile.ole.Change;
import docfile.ole.internal.format.zip.ZipArchive.Member;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Revision;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Removes the VBA project of an OOXML package, or gives it new source. */
final class PackageEdit {
  private static final String WITH_MACROS = "application/vnd.ms-%s.main+xml";
  private static final String WITHOUT = "application/vnd.openxmlformats-officedocument.%s.main+xml";
  private static final Pattern SIGNATURE = Pattern.compile("/vbaProjectSignature(Agile|V3)?$");

  /** Office refuses a file whose extension does not fit the type of its main part. */
  private record Pair(String withMacros, String macroType, String without, String plainType) {
    static Pair of(String line) {
      String[] words = line.split(" ", -1);
      return new Pair(
          words[0], WITH_MACROS.formatted(words[1]), words[2], WITHOUT.formatted(words[3]));
    }
  }

  private static final List<Pair> PAIRS =
      Stream.of(
              "docm word.document.macroEnabled docx wordprocessingml.document",
              "dotm word.template.macroEnabledTemplate dotx wordprocessingml.template",
              "xlsm excel.sheet.macroEnabled xlsx spreadsheetml.sheet",
              "xltm excel.template.macroEnabled xltx spreadsheetml.template",
              "pptm powerpoint.presentation.macroEnabled pptx presentationml.presentation",
              "ppsm powerpoint.slideshow.macroEnabled ppsx presentationml.slideshow",
              "potm powerpoint.template.macroEnabled potx presentationml.template")
          .map(Pair::of)
          .toList();

  private final ZipArchive zip;
  private final Revision revision;
  private final OoxmlParts parts;
  private final PackageCopy copy;
  private final Member types;

  PackageEdit(ZipArchive zip, Holdings holdings, Revision revision) throws IOException {
    this.zip = zip;
    this.revision = revision;
    parts = new OoxmlParts(zip, holdings);
    copy = new PackageCopy(zip, holdings);
    types = requireNonNull(zip.member(ZipArchive.CONTENT_TYPES));
  }

  void run() throws IOException {
    Member main =
        related(
                "",
                type ->
                    type.endsWith("/officeDocument") || type.endsWith("/relationships/document"))
            .stream()
            .findFirst()
            .orElse(null);
    if (revision.request.stripsMacros()) {
      strip(main);
    } else {
      importModules(main);
    }
    removeWhatIsDropped();
    fitExtension(main);
    if (!copy.isEmpty()) {
      if (zip.members().stream().anyMatch(member -> member.name().startsWith("_xmlsignatures/"))) {
        throw revision.signed("/");
      }
      revision.rewrite(copy::writeTo);
    }
  }

  private void strip(@Nullable Member main) throws IOException {
    for (Member member : zip.members()) {
      OoxmlParts.Role role = parts.roleOf(member);
      String path = "/" + member.name();
      if (role == OoxmlParts.Role.MACRO_SHEET) {
        throw revision.refusal(
            path,
            "it is an Excel 4 macro sheet, which cannot be removed, since formulas refer to sheets by their position");
      }
      if (role == OoxmlParts.Role.PROJECT) {
        if (member.equals(main) || member.equals(types)) {
          throw revision.refusal(path, "the package calls one of its main parts a VBA project");
        }
        copy.dropped.add(member);
        revision.did(Change.Kind.PROJECT_REMOVED, path, "");
        dropSignatures(member);
        copy.dropped.addAll(related(member.name(), type -> type.endsWith("/wordVbaData")));
        Optional.ofNullable(zip.member(relationshipsOf(member.name())))
            .ifPresent(copy.dropped::add);
      }
    }
  }

  private void importModules(@Nullable Member main) throws IOException {
    List<Member> projects =
        main == null ? List.of() : related(main.name(), type -> type.endsWith("/vbaProject"));
    if (!projects.isEmpty()) {
      Member project = projects.get(0);
      copy.replace(
          project,
          revision.revise(
              "/" + project.name(),
              revision
                  .unpacker()
                  .inflate(
                      project.storedSize(), project.size(), output -> zip.copy(project, output))));
      dropSignatures(project);
      Member relationships = zip.member(relationshipsOf(project.name()));
      if (relationships != null
          && copy.elementsOf(relationships).stream()
              .allMatch(element -> SIGNATURE.matcher(element.getOrDefault("Type", "")).find())) {
        copy.dropped.add(relationships);
      }
    }
  }

  private void dropSignatures(Member project) throws IOException {
    if (copy.dropped.addAll(related(project.name(), SIGNATURE.asPredicate()))) {
      revision.did(Change.Kind.SIGNATURE_REMOVED, "/" + project.name(), "");
    }
  }

  private static String relationshipsOf(String part) {
    int name = part.lastIndexOf('/') + 1;
    return part.substring(0, name) + "_rels/" + part.substring(name) + ".rels";
  }

  /** The parts to which one points with some types. The package itself has the empty name. */
  private List<Member> related(String source, Predicate<String> isWanted) throws IOException {
    String name = relationshipsOf(source);
    return copy.elementsOf(zip.member(name)).stream()
        .filter(element -> isWanted.test(element.getOrDefault("Type", "")))
        .flatMap(element -> Stream.ofNullable(targetOf(name, element)))
        .toList();
  }

  private @Nullable Member targetOf(String relationships, Map<String, String> element) {
    return "External".equals(element.get("TargetMode"))
        ? null
        : OoxmlParts.partAt(
            zip, OoxmlParts.resolve(relationships, element.getOrDefault("Target", "")));
  }

  /** Takes out the relationships and content types of the parts that go. */
  private void removeWhatIsDropped() throws IOException {
    if (copy.dropped.isEmpty()) {
      return;
    }
    for (Member member : zip.members()) {
      if (OoxmlParts.isRelationships(member) && !copy.dropped.contains(member)) {
        copy.editElements(
            member,
            (element, text) -> copy.dropped.contains(targetOf(member.name(), element)) ? "" : text);
      }
    }
    Set<Member> overridden =
        copy.elementsOf(types).stream().map(this::partOf).collect(Collectors.toSet());
    copy.editElements(
        types,
        (element, text) -> {
          String extension = "." + element.getOrDefault("Extension", "").toLowerCase(Locale.ROOT);
          boolean isIdleDefault =
              element.containsKey("Extension")
                  && element.getOrDefault("ContentType", "").endsWith(".vbaProject")
                  && zip.members().stream()
                      .noneMatch(
                          member ->
                              member.name().toLowerCase(Locale.ROOT).endsWith(extension)
                                  && !overridden.contains(member)
                                  && !copy.dropped.contains(member));
          return isIdleDefault || copy.dropped.contains(partOf(element)) ? "" : text;
        });
  }

  private @Nullable Member partOf(Map<String, String> override) {
    return OoxmlParts.partAt(
        zip, OoxmlParts.resolve("", "/" + override.getOrDefault("PartName", "")));
  }

  private void fitExtension(@Nullable Member main) throws IOException {
    String extension = revision.request.extension();
    Pair wanted =
        PAIRS.stream()
            .filter(pair -> pair.withMacros.equals(extension) || pair.without.equals(extension))
            .findFirst()
            .orElse(null);
    if (wanted == null || main == null) {
      return;
    }
    String type = typeOf(main);
    boolean wantsPlain = wanted.without.equals(extension);
    if (!type.equals(wanted.macroType) && !type.equals(wanted.plainType)) {
      throw revision.refusal(
          "/",
          "it is a ."
              + PackageTypes.extensionOf(zip)
              + " document, which Office would not open as a ."
              + extension);
    }
    if (wantsPlain && revision.request.imports()) {
      throw revision.refusal(
          "/", "a ." + extension + " cannot have macros; name the copy ." + wanted.withMacros);
    }
    if (wantsPlain && type.equals(wanted.macroType)) {
      copy.editElements(
          types,
          (element, text) ->
              type.equals(element.get("ContentType"))
                  ? text.replaceFirst(
                      "(ContentType\\s*+=\\s*+[\"'])[^\"']*+", "$1" + wanted.plainType)
                  : text);
      revision.did(Change.Kind.TYPE_CHANGED, "/", "." + extension);
    }
  }

  /** Its own, or else that of its extension. */
  private String typeOf(Member part) throws IOException {
    List<Map<String, String>> elements = copy.elementsOf(types);
    return Stream.concat(
            elements.stream().filter(element -> part.equals(partOf(element))),
            elements.stream()
                .filter(element -> part.name().endsWith("." + element.get("Extension"))))
        .map(element -> element.getOrDefault("ContentType", ""))
        .findFirst()
        .orElse("");
  }
}
