package docfile.ole.content;

import docfile.CompoundFileException;
import docfile.StorageEntry;
import docfile.ole.DocumentType;
import docfile.ole.Problem;
import docfile.ole.Problem.Kind;
import docfile.ole.internal.Holdings;
import docfile.ole.internal.Unopened;
import docfile.ole.internal.Wrappers;
import docfile.ole.internal.ZipArchive;
import docfile.ole.internal.ZipArchive.Member;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.vba.VbaProject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Goes through a document and, to a depth, through the files in it. */
final class Search {

  /** What a search is for. */
  enum Aim {
    FILES,
    ALL_FILES,
    MACRO_SOURCE,
    MACRO_PRESENCE;

    boolean isMacros() {
      return this == MACRO_SOURCE || this == MACRO_PRESENCE;
    }
  }

  final Agenda agenda;
  final List<VbaProject> projects = new ArrayList<>();
  boolean macrosFound;
  private final Aim aim;
  private final int maxDepth;
  private final Allowance allowance;
  private final Unwrapping unwrapping;

  Search(Aim aim, ContentLimits limits, long documentSize) {
    this.aim = aim;
    maxDepth = limits.maxDepth();
    allowance = new Allowance(limits, documentSize);
    agenda = new Agenda(allowance);
    unwrapping = new Unwrapping(agenda, allowance, this::offer);
  }

  /** Plans to look into a file that was found, once the caller is done with it. */
  private void offer(Place place, Payload payload, @Nullable StorageEntry root) {
    if (aim == Aim.FILES) {
      return;
    }
    agenda.push(
        place,
        () -> {
          if (root != null) {
            storages(deeper(place), root);
          } else if (Format.of(payload.slice()) != Format.OTHER) {
            open(deeper(place), payload.slice());
          } else if (aim.isMacros()) {
            Unopened.of(place.path(), payload.slice()).ifPresent(agenda::report);
          }
          return null;
        });
  }

  private Place deeper(Place place) throws CompoundFileException {
    if (place.depth() >= maxDepth) {
      throw Streams.overLimit(
          "it is not looked into, since that would pass the depth of " + maxDepth);
    }
    return place.deeper();
  }

  void open(Place place, Slice bytes) throws IOException {
    allowance.charge(0);
    switch (Format.of(bytes)) {
      case COMPOUND -> storages(place, unwrapping.open(bytes).root());
      case ZIP -> parts(place, new ZipArchive(bytes));
      case RTF -> nextInRtf(place, new RtfObjects(bytes), 1);
      case OTHER -> {}
    }
  }

  void storages(Place outer, StorageEntry root) throws IOException {
    Holdings holdings = new Holdings(root, DocumentType.of(root));
    List<Holdings.Item> files = holdings.files();
    for (int i = files.size() - 1; i >= 0; i--) {
      Holdings.Item item = files.get(i);
      Place place = outer.at(pathOf(item));
      agenda.push(place, () -> unwrapping.describe(place, item, root));
    }
    if (!aim.isMacros()) {
      holdings.hiddenFiles().forEach(problem -> agenda.report(outer.locate(problem)));
      return;
    }
    holdings.hiddenMacros().forEach(problem -> agenda.report(outer.locate(problem)));
    macrosFound |= holdings.hasMacros();
    if (aim == Aim.MACRO_PRESENCE) {
      return;
    }
    holdings.macrosWithoutSource().forEach(problem -> agenda.report(outer.locate(problem)));
    for (int i = holdings.projects().size() - 1; i >= 0; i--) {
      Holdings.Item item = holdings.projects().get(i);
      Place place = outer.at(pathOf(item));
      agenda.push(
          place,
          () ->
              item instanceof Holdings.InSlides inSlides
                  ? readProject(place, unwrapping.open(unwrapping.inflate(inSlides)).root())
                  : readProject(outer, ((Holdings.InStorage) item).storage()));
    }
  }

  /** A root that wraps no file is an object all the same. It comes before what it holds. */
  void rootAsObject(StorageEntry root) throws IOException {
    if (!aim.isMacros() && !Wrappers.wrapsOneFile(DocumentType.of(root))) {
      Place place = Place.TOP.at(root.path());
      agenda.push(
          place, () -> unwrapping.describe(place, new Holdings.InStorage(root, null), root));
    }
  }

  private static String pathOf(Holdings.Item item) {
    if (item instanceof Holdings.InSlides inSlides) {
      return inSlides.slides().pathOf(inSlides.id());
    }
    return item instanceof Holdings.InMail inMail
        ? inMail.attachment().storage().path()
        : ((Holdings.InStorage) item).storage().path();
  }

  private @Nullable EmbeddedFile readProject(Place file, StorageEntry storage) throws IOException {
    VbaProject project =
        VbaProject.read(storage)
            .orElseThrow(() -> ByteReader.bad("it holds no VBA project, as it should"));
    List<Problem> problems = project.problems().stream().map(file::locate).toList();
    problems.forEach(agenda::report);

    allowance.charge(
        project.modules().stream().mapToLong(module -> module.source().length()).sum());
    projects.add(
        new VbaProject(
            file.at(project.path()).path(), project.name(), project.modules(), problems));
    return null;
  }

  private void parts(Place outer, ZipArchive zip) throws IOException {
    if (zip.member(ZipArchive.CONTENT_TYPES) == null) {
      if (aim.isMacros()) {
        Unopened.of(outer.path(), zip).ifPresent(agenda::report);
      }
      return;
    }
    OoxmlParts parts = new OoxmlParts(zip, allowance);
    parts.problems.forEach(problem -> agenda.report(outer.locate(problem)));
    for (int i = zip.members().size() - 1; i >= 0; i--) {
      Member member = zip.members().get(i);
      OoxmlParts.Role role = parts.roleOf(member);
      Place place = outer.at("/" + member.name());
      macrosFound |= role != null && role != OoxmlParts.Role.OBJECT;
      if (role == OoxmlParts.Role.OBJECT) {
        agenda.push(place, () -> unwrapping.describe(place, zip, member));
      } else if (role == OoxmlParts.Role.PROJECT && aim == Aim.MACRO_SOURCE) {
        agenda.push(
            place,
            () -> readProject(place, unwrapping.open(unwrapping.inflate(zip, member)).root()));
      } else if (role == OoxmlParts.Role.MACRO_SHEET && aim == Aim.MACRO_SOURCE) {
        agenda.report(
            new Problem(
                Kind.UNSUPPORTED,
                place.path(),
                "it is an Excel 4 macro sheet, whose source Docfile cannot give"));
      }
    }
  }

  private void nextInRtf(Place outer, RtfObjects rtf, int number) {
    agenda.push(
        outer,
        () -> {
          if (!rtf.find()) {
            return null;
          }
          nextInRtf(outer, rtf, number + 1);
          int codePage = rtf.codePage();
          return unwrapping.describe(
              outer.at("/#" + number).withCodePage(() -> codePage), rtf, "object-" + number);
        });
  }
}
