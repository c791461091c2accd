package docfile.ole.internal.format.zip;

import docfile.CompoundFileException;
import docfile.internal.text.Refusals;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.Signature;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.format.zip.ZipArchive.Member;
import docfile.ole.internal.search.FileKind;
import docfile.ole.internal.search.FileNames;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Memory;
import docfile.ole.internal.search.Subject;
import docfile.ole.internal.search.Unpacker;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** A ZIP archive. Only one that is an OOXML package is opened. */
public final class Zip implements Format {
  private static final Signature START = Signature.hex("50 4B 03 04");
  private static final Pattern VIEW = Pattern.compile("<(\\w{1,40}:)?workbookView\\b[^<>]*+");
  private static final Pattern HIDDEN = Pattern.compile("visibility=.(veryH|h)idden");
  private static final Pattern SCRIPT_OR_OBJECT =
      Pattern.compile("(^|/)(Basic|Scripts)/[^/]|(^|(?<!ObjectReplacements)/)Object ?\\d++$");

  @Override
  public boolean claims(Subject subject) {
    return START.test(subject.start());
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    ZipArchive zip = new ZipArchive(subject.bytes(), holdings.memory());
    if (zip.member(ZipArchive.CONTENT_TYPES) != null) {
      listParts(zip, holdings);
    } else if (zip.member("mimetype") == null || zip.member("content.xml") == null) {
      holdings.isUnopened(Problem.Kind.UNSUPPORTED, "an archive");
    } else if (zip.members().stream()
        .anyMatch(member -> SCRIPT_OR_OBJECT.matcher(member.name()).find())) {
      holdings.isUnopened(Problem.Kind.UNSUPPORTED, "an OpenDocument file with scripts or objects");
    }
  }

  private static void listParts(ZipArchive zip, Holdings holdings) throws IOException {
    OoxmlParts parts = new OoxmlParts(zip, holdings);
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
              String name = FileNames.lastPart(member.name());
              item.name(FileKind.DOCUMENT, name);
              item.isObjectFile(
                  inflate(zip, member, item.unpacker()), name, role == OoxmlParts.Role.OLE_OBJECT);
            });
      }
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
      String extension = PackageTypes.extensionOf(new ZipArchive(file.bytes(), memory));
      return extension.isEmpty() ? "zip" : extension;
    } catch (CompoundFileException e) {
      Streams.rethrowIfChanged(e);
      return "zip";
    }
  }

  /** Whether a file is an archive, and is known to be no OOXML package. */
  public static boolean isMereArchive(Subject file) throws IOException {
    try {
      return START.test(file.start())
          && new ZipArchive(file.bytes(), Memory.byDefault()).member(ZipArchive.CONTENT_TYPES)
              == null;
    } catch (CompoundFileException e) {
      // A search may have more memory, and else says so itself.
      if (e.problem().endsWith(Refusals.OF_MEMORY)) {
        return false;
      }
      throw e;
    }
  }

  /** Whether a file is an OOXML workbook, all of whose windows are hidden. */
  public static boolean isHiddenWorkbook(Slice bytes) throws IOException {
    if (!START.test(bytes.start(START.end()))) {
      return false;
    }
    try {
      ZipArchive zip = new ZipArchive(bytes, Memory.byDefault());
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
