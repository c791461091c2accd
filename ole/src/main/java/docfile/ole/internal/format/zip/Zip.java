package docfile.ole.internal.format.zip;

import docfile.CompoundFileException;
import docfile.internal.text.Refusals;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.Signature;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.format.zip.ZipArchive.Member;
import docfile.ole.internal.search.Details;
import docfile.ole.internal.search.FileKind;
import docfile.ole.internal.search.FileNames;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Item;
import docfile.ole.internal.search.Memory;
import docfile.ole.internal.search.Revision;
import docfile.ole.internal.search.Subject;
import docfile.ole.internal.search.Unpacker;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** A ZIP archive. Of an OOXML or OpenDocument package, only the objects and macros count. */
public final class Zip implements Format {
  private static final Signature START = Signature.hex("50 4B 03 04");
  private static final Pattern VIEW = Pattern.compile("<(\\w{1,40}:)?workbookView\\b[^<>]*+");
  private static final Pattern HIDDEN = Pattern.compile("visibility=.(veryH|h)idden");

  private final boolean byItsEnd;

  /**
   * One that is known by its end alone may have anything before it, such as a program that unpacks
   * it.
   */
  public Zip(boolean byItsEnd) {
    this.byItsEnd = byItsEnd;
  }

  @Override
  public boolean claims(Subject subject) throws IOException {
    return byItsEnd
        ? !subject.isStorage() && ZipArchive.endsAsOne(subject.bytes())
        : START.test(subject.start());
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    ZipArchive zip = new ZipArchive(subject.bytes(), holdings.memory(), holdings.givenCodePage());
    if (zip.member(ZipArchive.CONTENT_TYPES) != null) {
      listParts(zip, holdings);
      return;
    }
    boolean isOpenDocument = OpenDocument.is(zip);
    if (isOpenDocument && OpenDocument.isLocked(zip, holdings)) {
      holdings.isLocked("it is an OpenDocument file with a password");
      return;
    }
    for (Member member : zip.members()) {
      if (isOpenDocument && OpenDocument.isScript(member)) {
        holdings.macrosWithoutSource(pathOf(member), "it is a script of an OpenDocument file");
      } else if (isOpenDocument && OpenDocument.isObject(member)) {
        holdings.file(() -> pathOf(member), item -> openObject(zip, member, false, item));
      } else if (!isOpenDocument && !(member.name().endsWith("/") && member.size() == 0)) {
        holdings.file(() -> pathOf(member), item -> openMember(zip, member, item));
      }
    }
  }

  private static void openMember(ZipArchive zip, Member member, Item item) throws IOException {
    item.name(FileKind.MEMBER, FileNames.lastPart(member.name()), "member");
    item.label(member.name());
    if (isReadable(member, item)) {
      item.isBytes(
          item.unpacker()
              .inflateFile(member.storedSize(), member.size(), output -> zip.copy(member, output)));
    }
  }

  private static void openObject(ZipArchive zip, Member member, boolean mustBeCompound, Item item)
      throws IOException {
    String name = FileNames.lastPart(member.name());
    item.name(FileKind.DOCUMENT, name);
    if (isReadable(member, item)) {
      item.isObjectFile(
          item.unpacker()
              .inflateFile(member.storedSize(), member.size(), output -> zip.copy(member, output)),
          name,
          mustBeCompound);
    }
  }

  private static boolean isReadable(Member member, Item item) {
    if (member.encrypted()) {
      item.hasProblem(Problem.Kind.ENCRYPTED, "it is encrypted within its ZIP archive");
    } else if (!member.hasUsualMethod()) {
      item.hasProblem(
          Problem.Kind.UNSUPPORTED,
          "it is compressed with the method "
              + member.method()
              + " of ZIP, which Docfile does not read");
    }
    return !member.encrypted() && member.hasUsualMethod();
  }

  private static void listParts(ZipArchive zip, Holdings holdings) throws IOException {
    OoxmlParts parts = new OoxmlParts(zip, holdings);
    Icons icons = new Icons(zip, parts.sources, holdings);
    if (zip.members().stream().anyMatch(member -> member.name().startsWith("_xmlsignatures/sig"))) {
      holdings.isSigned();
    }
    for (Problem problem : parts.problems) {
      holdings.hides(problem);
    }
    for (Member member : zip.members()) {
      OoxmlParts.Role role = parts.roleOf(member);
      if (role == OoxmlParts.Role.PROJECT) {
        holdings.projectFile(pathOf(member), unpacker -> inflate(zip, member, unpacker));
      } else if (role == OoxmlParts.Role.MACRO_SHEET) {
        holdings.macrosWithoutSource(pathOf(member), "it is an Excel 4 macro sheet");
      } else if (role != null) {
        holdings.file(
            () -> pathOf(member),
            item -> {
              item.details(
                  item.isWanted() ? Details.ofCaption(icons.captionOf(member)) : Details.NONE);
              openObject(zip, member, role == OoxmlParts.Role.OLE_OBJECT, item);
            });
      }
    }
  }

  @Override
  public void edit(Subject subject, Revision revision) throws IOException {
    ZipArchive zip = new ZipArchive(subject.bytes(), revision.memory(), 0);
    if (revision.request.changesMacros() && zip.member(ZipArchive.CONTENT_TYPES) != null) {
      new PackageEdit(zip, revision.holdingsOf(subject), revision).run();
    }
  }

  private static String pathOf(Member member) {
    return "/" + member.name();
  }

  private static Slice inflate(ZipArchive zip, Member member, Unpacker unpacker)
      throws IOException {
    return unpacker.inflate(member.storedSize(), member.size(), output -> zip.copy(member, output));
  }

  @Override
  public String extension(Subject file, Memory memory) throws IOException {
    try {
      String extension = PackageTypes.extensionOf(new ZipArchive(file.bytes(), memory, 0));
      return extension.isEmpty() ? "zip" : extension;
    } catch (CompoundFileException e) {
      Streams.rethrowIfChanged(e);
      return "zip";
    }
  }

  /** Fails if a file is an archive whose directory is damaged. */
  public static void requireDirectory(Subject file) throws IOException {
    try {
      if (START.test(file.start())) {
        new ZipArchive(file.bytes(), Memory.byDefault(), 0);
      }
    } catch (CompoundFileException e) {
      // A search may have more memory, and else says so itself.
      if (!e.problem().endsWith(Refusals.OF_MEMORY)) {
        throw e;
      }
    }
  }

  /** Whether a file is an OOXML workbook, all of whose windows are hidden. */
  public static boolean isHiddenWorkbook(Slice bytes) throws IOException {
    if (!START.test(bytes.start(START.end()))) {
      return false;
    }
    try {
      ZipArchive zip = new ZipArchive(bytes, Memory.byDefault(), 0);
      Member workbook = zip.member("xl/workbook.xml");
      Set<Boolean> hidden = new HashSet<>();
      if (workbook != null) {
        zip.scan(
            workbook,
            xml ->
                VIEW.matcher(xml)
                    .results()
                    .forEach(view -> hidden.add(HIDDEN.matcher(view.group()).find())));
      }
      return hidden.equals(Set.of(true));
    } catch (CompoundFileException e) {
      Streams.rethrowIfChanged(e);
      return false;
    }
  }
}
