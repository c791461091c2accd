package docfile.ole.internal.search;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFileException;
import docfile.StorageEntry;
import docfile.ole.DocumentType;
import docfile.ole.OlePackage;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.Captions;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One file on its way from a format to the caller. The format names it and gives its contents; one
 * that gets none is a link. If the format fails after naming it, it is still a file, with a
 * problem.
 */
public final class Item {
  private final Search search;
  private Place place;
  private @Nullable FileKind kind;
  private String name = "";
  private boolean nameless;
  private String label = "";
  private String stem = "";
  private Details details = Details.NONE;
  private @Nullable DocumentType objectType;
  private @Nullable OlePackage olePackage;
  private @Nullable Payload payload;
  private @Nullable Problem problem;

  Item(Search search, Place place) {
    this.search = search;
    this.place = place;
  }

  Finding.File open(Holdings.Opener opener) throws IOException {
    try {
      opener.open(this);
    } catch (CompoundFileException e) {
      if (kind == null) {
        throw e;
      }
      problem = Streams.problem(place.path(), e);
    }
    return new Finding.File(
        place.path(),
        place.depth(),
        requireNonNull(kind),
        name.isEmpty() ? "file" : name,
        label,
        details,
        objectType,
        olePackage,
        payload,
        problem);
  }

  public Unpacker unpacker() {
    return search.unpacker;
  }

  public void name(FileKind newKind, String newName) {
    kind = newKind;
    name = newName;
  }

  /** What its holder calls it, as stored. */
  public void label(String stored) {
    label = stored;
  }

  /** For an object that has no name of its own: one without the extension. */
  public void stem(String newStem) {
    stem = newStem;
  }

  /** That of the document which holds it, for labels that state none. */
  public void codePage(StatedCodePage stated) {
    place = place.withCodePage(stated);
  }

  /** That of names in a file that states none, or 0. */
  public int givenCodePage() {
    return search.given.codePage();
  }

  /** False if only macros are sought, so that names and captions do not matter. */
  public boolean isWanted() {
    return search.question.wantsFiles();
  }

  public void details(Details newDetails) {
    details = newDetails;
  }

  /** Says why its contents are missing, or not as they should be. */
  public void hasProblem(Problem.Kind problemKind, String message) {
    problem = new Problem(problemKind, place.path(), message);
  }

  private String extensionOf(Slice bytes) throws IOException {
    return search.catalog.extensionOf(bytes, "bin", search.memory);
  }

  /**
   * Names it by the last part of a label, or if that is empty by a stem, with the extension of its
   * bytes.
   */
  public void name(FileKind newKind, String stored, String fallback) {
    label = stored;
    nameless = FileNames.ofLabel(stored).isEmpty();
    name(newKind, nameless ? fallback : FileNames.ofLabel(stored));
  }

  /** For a name that has none. It starts with its dot. */
  public void statedExtension(String extension) {
    if (!FileNames.hasExtension(name) && extension.matches("\\.\\w{1,10}")) {
      name = FileNames.withExtension(name, extension);
      nameless = false;
    }
  }

  public void isBytes(Slice bytes) throws IOException {
    take(bytes);
    search.lookLaterInto(place, bytes);
  }

  /**
   * A mail within a mail, whose files are listed with those of the outer one. Its holder has said
   * its format, which counts if its bytes tell no other.
   */
  public void isMail(Slice bytes, Format declared) throws IOException {
    take(bytes);
    search.alwaysLookInto(place, bytes, declared);
  }

  /** A file that holds the own files of its holder, as that of a signed mail does. */
  public void isEnvelope(Slice bytes) throws IOException {
    take(bytes);
    if (bytes.isCompoundFile()) {
      search.lookLaterInto(place, bytes);
    } else {
      search.unwrap(place, unpacker -> bytes);
    }
  }

  private void take(Slice bytes) throws IOException {
    payload = new Payload(search.allowance, bytes);
    if (isWanted() && !FileNames.hasExtension(name)) {
      addExtension(extensionOf(bytes), nameless);
    }
  }

  private void addExtension(String extension, boolean evenIfUnknown) {
    name =
        extension.equals("bin") && !evenIfUnknown
            ? name
            : FileNames.withExtension(name, "." + extension);
  }

  /**
   * A compound file whose root is an object, or else a whole document. Its holder says whether it
   * must be the first.
   */
  public void isObjectFile(Slice bytes, String fileName, boolean mustBeCompound)
      throws IOException {
    String bare = fileName.replaceFirst("(?i)\\.bin$", "");
    boolean named = bare.contains(".");
    if (!bytes.isCompoundFile()) {
      // Telling the extension may mean inflating a part of the file.
      String extension = named && !mustBeCompound ? "" : extensionOf(bytes);
      String caption = FileNames.ofLabel(details.caption());
      String own = named ? fileName : bare + "." + extension;
      name(
          FileKind.DOCUMENT,
          caption.isEmpty()
              ? own
              : FileNames.withExtension(caption, own.substring(own.lastIndexOf('.'))));
      if (mustBeCompound && extension.equals("bin")) {
        isFaulty(bytes, ByteReader.bad("it is no compound file, as an object should be"));
      } else {
        isBytes(bytes);
      }
      return;
    }
    try {
      stem = bare.replaceFirst("\\.\\w{1,5}$", "");
      save(Subject.object(unpacker().open(bytes), bytes, place.codePage()));
    } catch (CompoundFileException e) {
      name(FileKind.DOCUMENT, named ? fileName : bare + ".bin");
      isFaulty(bytes, e);
    }
  }

  private void isFaulty(Slice bytes, CompoundFileException fault) throws CompoundFileException {
    problem = Streams.problem(place.path(), fault);
    payload = new Payload(search.allowance, bytes);
  }

  void isStorage(Subject object, Holdings.Opener naming) throws IOException {
    name(FileKind.DOCUMENT, "object.bin");
    naming.open(this);
    // Another file's code page counts only for a root, which has no document around it.
    codePage(object.isRoot() ? place.codePage() : StatedCodePage.NONE);
    object.setCodePage(place.codePage());
    save(object);
  }

  private void save(Subject object) throws IOException {
    object.setGivenCodePage(givenCodePage());
    if (details.caption().isEmpty() && isWanted()) {
      details =
          new Details(
              details.contentId(),
              details.inline(),
              details.address(),
              Captions.ofObject(object.storage()));
    }
    if (label.isEmpty() && !details.caption().isEmpty()) {
      stem = FileNames.ofLabel(details.caption());
    }
    Saved saved = search.catalog.save(object, search.memory);
    StorageEntry storage = object.storage();
    String own = storage.parent().isPresent() ? FileNames.lastPart(storage.name()) : "object";
    name(
        saved.kind(),
        saved.name().isEmpty()
            ? FileNames.withExtension(stem.isEmpty() ? own : stem, "." + saved.extension())
            : saved.name());
    if (saved.kind() == FileKind.PACKAGE && !FileNames.hasExtension(name)) {
      addExtension(saved.extension(), false);
    }
    objectType = object.type();
    olePackage = saved.olePackage();
    if (olePackage != null && olePackage.isLink()) {
      details =
          new Details(
              details.contentId(), details.inline(), olePackage.sourcePath(), details.caption());
    }
    CompoundFileException fault = saved.fault();
    problem = fault == null ? null : Streams.problem(place.path(), fault);
    Slice bytes = saved.bytes();
    payload =
        bytes != null
            ? new Payload(search.allowance, bytes)
            : search.agenda.own(
                new Payload(
                    search.allowance,
                    search.unpacker.newScratch(),
                    output -> {
                      search.memory.requireToCopy(storage);
                      saved.contents().writeTo(output);
                    }));
    boolean wraps = saved.kind() == FileKind.PACKAGE;
    if (object.hasBytes()
        && (!wraps || storage.children().stream().anyMatch(StorageEntry.class::isInstance))) {
      search.lookLaterInto(place, object);
    }
    if (wraps) {
      search.lookLaterInto(place, requireNonNull(bytes));
    }
  }
}
