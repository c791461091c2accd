package docfile.ole.internal.search;

import docfile.CompoundFile;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.WholeFile;
import docfile.internal.text.Refusals;
import docfile.ole.Change;
import docfile.ole.DocumentProperties;
import docfile.ole.EditRefusedException;
import docfile.ole.Property;
import docfile.ole.PropertySet;
import docfile.ole.Section;
import docfile.ole.internal.bytes.Slice;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes down what the formats change in the copy of one file. It names no format. */
public final class Revision {
  public final Request request;
  public final StorageEdits storages = new StorageEdits();

  private final Edit edit;
  private final Place place;
  private final Set<Entry> leftAlone = new HashSet<>();
  private WholeFile.@Nullable Contents rewritten;
  private boolean changed;
  private boolean holdsOthersFiles;

  Revision(Edit edit, Request request, Place place) {
    this.edit = edit;
    this.request = request;
    this.place = place;
  }

  public Memory memory() {
    return edit.search.memory;
  }

  public Unpacker unpacker() {
    return edit.search.unpacker;
  }

  /** For a format that reads its table of contents as it does for a search. */
  public Holdings holdingsOf(Subject subject) {
    return new Holdings(subject, edit.search.newPlainInventory(), 0);
  }

  public void did(Change.Kind kind, String path, String name) {
    changed = true;
    edit.changes.add(new Change(kind, place.at(path).shownPath(), name));
  }

  public EditRefusedException refusal(String path, String cause) {
    String where = place.at(path).shownPath();
    return new EditRefusedException(where.equals("/") ? cause : where + ": " + cause);
  }

  /** Says that a storage is someone else's file, which no format may change. */
  public void leaveAlone(StorageEntry storage) {
    leftAlone.add(storage);
    holdsOthersFiles = true;
  }

  /** For a format whose subject is bytes. */
  public void rewrite(WholeFile.Contents contents) {
    rewritten = contents;
  }

  /** Has the formats edit a file within this one. */
  public Slice revise(String path, Slice file) throws IOException {
    return new Revision(edit, request, place.at(path)).apply(file);
  }

  /** Why a file may have macros; or nothing. */
  public Optional<String> doubtAbout(Slice file) throws IOException {
    return edit.doubt(search -> search.alwaysLookInto(Place.TOP, file, null));
  }

  public Optional<String> doubtAboutPart(StorageEntry storage) throws IOException {
    return edit.doubt(search -> search.start(Subject.part(storage)));
  }

  /** Whether bytes have the start of compressed VBA anywhere, also in free space. */
  public static boolean hasTraceOfSource(Slice bytes) throws IOException {
    return bytes.contains("\0Attribut\0e VB_");
  }

  /** For a document that is about to change. */
  public void requireUnsigned(StorageEntry document) throws EditRefusedException {
    for (StorageEntry at = document; at != null; at = at.parent().orElse(null)) {
      if (at.child("_signatures").isPresent() || at.child("_xmlsignatures").isPresent()) {
        throw signed(at.path());
      }
    }
  }

  public EditRefusedException hasPassword(String path) {
    return refusal(path, "it has a password; " + Refusals.DECRYPT);
  }

  public EditRefusedException signed(String path) {
    return refusal(path, "it has a signature over the whole document, which the edit would break");
  }

  /** Excel and PowerPoint keep that of the project among the properties. */
  public void removeProjectSignature(StorageEntry document) throws IOException {
    DocumentProperties properties = DocumentProperties.read(document);
    if (properties.vbaSignature().isPresent()) {
      String name = PropertySet.streamName(Section.DOCUMENT_SUMMARY);
      PropertySet set = PropertySet.read(document.stream(name));
      storages.put(
          document,
          name,
          set.with(
                  properties.section(Section.DOCUMENT_SUMMARY).without(Property.VBA_SIGNATURE.id()))
              .toBytes());
      did(Change.Kind.SIGNATURE_REMOVED, document.path(), "");
    }
  }

  /** Gives the file itself if nothing changes. */
  Slice apply(Slice bytes) throws IOException {
    Subject file = Subject.of(bytes);
    if (!file.isCompoundFile()) {
      Format format = edit.search.catalog.formatOf(file, false);
      if (format != null) {
        format.edit(file, this);
      }
      return rewritten == null ? bytes : unpacker().spool(rewritten);
    }
    CompoundFile compound = unpacker().openFile(bytes);
    editStorages(compound.root());
    boolean seeksTraces = request.stripsMacros() && !holdsOthersFiles;
    if (!changed && seeksTraces && hasTraceOfSource(bytes)) {
      requireUnsigned(compound.root());
      did(Change.Kind.LEFTOVERS_REMOVED, "/", "");
    }
    if (!changed) {
      return bytes;
    }
    long stray = compound.trailingBytes() + compound.unlinkedBytes();
    if (stray > 0) {
      did(Change.Kind.STRAY_BYTES_DROPPED, "/", stray + " bytes");
    }
    memory().requireToCopy(compound.root());
    Slice copy =
        unpacker()
            .spool(output -> storages.write(compound, edit.search.allowance.charging(output)));
    edit.mustLackTraces |= seeksTraces;
    return copy;
  }

  /** Any storage may be a document, so each is shown as one. */
  private void editStorages(StorageEntry root) throws IOException {
    Deque<StorageEntry> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      StorageEntry storage = pending.remove();
      Subject subject = storage.equals(root) ? Subject.root(storage) : Subject.part(storage);
      subject.markAsObject();
      for (Format format : edit.search.catalog.formats()) {
        if (format.claims(subject)) {
          format.edit(subject, this);
        }
      }
      for (Entry child : storage.children()) {
        if (child instanceof StorageEntry inner
            && !storages.isDropped(inner)
            && !leftAlone.contains(inner)) {
          pending.add(inner);
        }
      }
    }
  }
}
