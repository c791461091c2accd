package docfile.ole.content;

import static docfile.ole.content.FileNames.lastPart;
import static java.util.Objects.requireNonNull;

import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import docfile.CompoundFileException;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.WholeFile;
import docfile.ole.DocumentProperties;
import docfile.ole.EmbeddedObject;
import docfile.ole.OlePackage;
import docfile.ole.Problem;
import docfile.ole.content.EmbeddedFile.Kind;
import docfile.ole.internal.Attachment;
import docfile.ole.internal.Extensions;
import docfile.ole.internal.Holdings;
import docfile.ole.internal.ObjectStorages;
import docfile.ole.internal.Slides;
import docfile.ole.internal.StorageCopies;
import docfile.ole.internal.Wrappers;
import docfile.ole.internal.ZipArchive;
import docfile.ole.internal.ZipArchive.Member;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.Inflation;
import docfile.ole.internal.bytes.Scratch;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a search finds into a file with a name. One that fails is still a file, with a
 * problem.
 */
final class Unwrapping {
  private final Agenda agenda;
  private final Allowance allowance;
  private final Offers offers;
  private @Nullable StorageEntry slidesRoot;
  private int slidesCodePage;

  /** Learns of files whose insides the search has not seen; of a compound file, with its root. */
  interface Offers {
    void offer(Place place, Payload payload, @Nullable StorageEntry root);
  }

  Unwrapping(Agenda agenda, Allowance allowance, Offers offers) {
    this.agenda = agenda;
    this.allowance = allowance;
    this.offers = offers;
  }

  CompoundFile open(Slice bytes) throws IOException {
    return agenda.own(CompoundFile.open(bytes.newChannel()));
  }

  Slice inflate(Holdings.InSlides item) throws IOException {
    allowance.charge(0);
    Slides.Stored stored = item.slides().open(item.id());
    if (stored.plainSize() < 0) {
      return stored.bytes();
    }
    allowance.chargeInflation(stored.bytes().size(), stored.plainSize());
    return spooled(output -> Inflation.copy(stored.bytes(), false, stored.plainSize(), output));
  }

  Slice inflate(ZipArchive zip, Member member) throws IOException {
    allowance.chargeInflation(member.storedSize(), member.size());
    return spooled(output -> zip.copy(member, output));
  }

  private Slice spooled(WholeFile.Contents contents) throws IOException {
    Scratch spool = agenda.own(new Scratch());
    contents.writeTo(allowance.limitingOne(spool));
    return spool.slice();
  }

  private interface Finding {
    EmbeddedFile take() throws IOException;
  }

  private EmbeddedFile orProblem(Place place, Kind kind, String name, Finding step)
      throws IOException {
    try {
      allowance.charge(0);
      return step.take();
    } catch (CompoundFileException e) {
      return new EmbeddedFile(place, kind, name, null, null, Streams.problem(place.path(), e));
    }
  }

  EmbeddedFile describe(Place place, Holdings.Item item, StorageEntry root) throws IOException {
    if (item instanceof Holdings.InSlides inSlides) {
      // Objects in slides are files of their own, with no summary above them.
      // One that does not inflate has neither a name nor a type, and so is only a problem.
      return ofObjectFile(
          place.withCodePage(() -> codePageOfSlides(root)),
          inflate(inSlides),
          "object-" + inSlides.id(),
          true);
    }
    if (item instanceof Holdings.InMail inMail) {
      Attachment attachment = inMail.attachment();
      String label = attachment.name();
      return orProblem(
              place,
              Kind.ATTACHMENT,
              FileNames.of(attachment, label),
              () -> ofAttachment(place, attachment, label))
          .labelled(label);
    }
    Holdings.InStorage stored = (Holdings.InStorage) item;
    String label = stored.attachment() == null ? "" : stored.attachment().name();
    String stem = FileNames.ofCaption(label);
    // Another file's code page counts only for a root, which has no document around it.
    Place here =
        stored.storage().parent().isEmpty() ? place : place.withCodePage(Place.StatedCodePage.NONE);
    return orProblem(
            place, Kind.DOCUMENT, "object.bin", () -> ofObject(here, stored.storage(), stem, null))
        .labelled(label);
  }

  private int codePageOfSlides(StorageEntry root) throws IOException {
    if (!root.equals(slidesRoot)) {
      slidesCodePage = DocumentProperties.read(root).codePage();
      slidesRoot = root;
    }
    return slidesCodePage;
  }

  EmbeddedFile describe(Place place, ZipArchive zip, Member member) throws IOException {
    String name = lastPart(member.name());
    return orProblem(
        place,
        Kind.DOCUMENT,
        name,
        () ->
            ofObjectFile(
                place,
                inflate(zip, member),
                name,
                name.startsWith("oleObject") && name.endsWith(".bin")));
  }

  EmbeddedFile describe(Place place, RtfObjects rtf, String stem) throws IOException {
    return orProblem(
        place,
        Kind.DOCUMENT,
        stem + ".bin",
        () -> {
          Ole1Object object = Ole1Object.parse(spooled(rtf::decode), place.codePage().number());
          Slice data = object.data();
          if (data == null) {
            return new EmbeddedFile(
                place,
                Kind.DOCUMENT,
                lastPart(object.topic()).isEmpty() ? stem : lastPart(object.topic()),
                null,
                null,
                null);
          }
          Optional<CompoundFileBuilder> storage =
              Format.of(data) == Format.COMPOUND ? Optional.empty() : object.asStorage();
          return ofObjectFile(
              place, storage.isPresent() ? spooled(storage.get()::writeTo) : data, stem, false);
        });
  }

  private EmbeddedFile ofAttachment(Place place, Attachment attachment, String label)
      throws IOException {
    StreamEntry data = attachment.data();
    if (data == null || (data.size() == 0 && attachment.isLink())) {
      if (!attachment.isLink()) {
        throw ByteReader.bad("the attachment's data is not in the file");
      }
      return new EmbeddedFile(
          place, Kind.ATTACHMENT, FileNames.of(attachment, label), null, null, null);
    }
    data.verify();
    Slice bytes = Slice.of(data);
    return ofBytes(place, Kind.ATTACHMENT, FileNames.of(attachment, label, bytes), bytes, null);
  }

  private EmbeddedFile ofBytes(
      Place place, Kind kind, String name, Slice bytes, @Nullable Problem problem) {
    Payload payload = new Payload(allowance, bytes);
    if (problem == null) {
      offers.offer(place, payload, null);
    }
    return new EmbeddedFile(place, kind, name, null, payload, problem);
  }

  /** A compound file whose root is the object, or a whole document of another format. */
  private EmbeddedFile ofObjectFile(Place place, Slice bytes, String name, boolean mustBeCompound)
      throws IOException {
    String stem = name.replaceFirst("(?i)\\.bin$", "");
    if (Format.of(bytes) != Format.COMPOUND) {
      boolean named = stem.contains(".");
      // Telling the extension may mean inflating a part of the file.
      String extension = named && !mustBeCompound ? "" : Extensions.of(bytes, "bin");
      return ofBytes(
          place,
          Kind.DOCUMENT,
          named ? name : stem + "." + extension,
          bytes,
          mustBeCompound && extension.equals("bin")
              ? new Problem(
                  Problem.Kind.DAMAGED,
                  place.path(),
                  "it is no compound file, as an object should be")
              : null);
    }
    try {
      return ofObject(place, open(bytes).root(), stem.replaceFirst("\\.\\w{1,5}$", ""), bytes);
    } catch (CompoundFileException e) {
      return ofBytes(
          place,
          Kind.DOCUMENT,
          stem.contains(".") ? name : stem + ".bin",
          bytes,
          Streams.problem(place.path(), e));
    }
  }

  /**
   * The stem is empty where the object's own is best. The file is that whose root the storage is.
   */
  private EmbeddedFile ofObject(
      Place place, StorageEntry storage, String stem, @Nullable Slice file) throws IOException {
    boolean mayHaveLabel = storage.child(ObjectStorages.NATIVE).isPresent();
    EmbeddedObject object =
        EmbeddedObject.of(storage, mayHaveLabel ? place.codePage().number() : 0);
    Optional<OlePackage> packaged = object.olePackage().filter(found -> !found.isLink());
    Payload payload;
    if (object.kind() == EmbeddedObject.Kind.PACKAGE) {
      payload =
          new Payload(
              allowance,
              packaged.isPresent()
                  ? Wrappers.packaged(storage)
                  : requireNonNull(Wrappers.unwrap(storage, object.type())).bytes());
      offers.offer(place, payload, null);
    } else {
      boolean asItIs = file != null && !StorageCopies.needsChange(storage);
      payload =
          asItIs
              ? new Payload(allowance, requireNonNull(file))
              : agenda.own(new Payload(allowance, object::writeTo));
      if (file != null && !Wrappers.wrapsOneFile(object.type())) {
        offers.offer(place, payload, storage);
      }
    }
    Optional<CompoundFileException> fault = object.problem();
    return new EmbeddedFile(
        place,
        Kind.valueOf(object.kind().name()),
        FileNames.of(object, stem, payload),
        object,
        payload,
        fault.isPresent() ? Streams.problem(place.path(), fault.get()) : null);
  }
}
