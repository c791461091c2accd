package docfile.ole.internal.format.workbook;

import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.Change;
import docfile.ole.DocumentType;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.StorageCopies;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.search.FileKind;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Revision;
import docfile.ole.internal.search.Saved;
import docfile.ole.internal.search.Subject;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Excel up to 2003: the few records that tell of a password, macro sheets and a hidden window. */
public final class Workbook implements Format {
  private static final int EOF = 0x000A;
  private static final int FILEPASS = 0x002F;
  private static final int WINDOW1 = 0x003D;
  private static final int BOUNDSHEET = 0x0085;
  private static final int BOF = 0x0809;
  private static final int MACRO_SHEET = 1;
  private static final int MACRO_BOF = 0x0040;
  private static final int HEADER = 4;
  private static final int LONGEST_NEED = HEADER + 10;

  /**
   * What a workbook says.
   *
   * @param hiddenWindow the offset of the flags of the first window if all are hidden, or else -1
   */
  private record Facts(boolean encrypted, boolean macroSheets, long hiddenWindow) {}

  @Override
  public boolean claims(Subject subject) throws IOException {
    return subject.is(DocumentType.XLS)
        || subject.is(DocumentType.XLS_95)
        || subject.is(DocumentType.WORKS_SPREADSHEET);
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    StreamEntry stream = streamIn(subject.storage());
    if (stream != null) {
      Facts facts = read(stream);
      Subject plain = facts.encrypted ? holdings.unlock() : null;
      if (plain != null) {
        list(plain, holdings);
      } else if (facts.macroSheets) {
        holdings.macrosWithoutSource(stream.path(), "it has Excel 4 macro sheets");
      }
    }
  }

  @Override
  public void edit(Subject subject, Revision revision) throws IOException {
    StorageEntry storage = subject.storage();
    StreamEntry stream = streamIn(storage);
    boolean strips = revision.request.stripsMacros();
    if (stream == null || !(strips || (revision.request.imports() && subject.isRoot()))) {
      return;
    }
    Facts facts = read(stream);
    Entry project = storage.child("_VBA_PROJECT_CUR").orElse(null);
    if (facts.encrypted) {
      throw revision.hasPassword(subject.path());
    }
    if (strips && facts.macroSheets) {
      throw revision.refusal(
          subject.path(),
          "it has Excel 4 macro sheets, which cannot be removed, since formulas refer to sheets by their position");
    }
    boolean hasOldProject = storage.child("_VBA_PROJECT").isPresent();
    if (project == null && !hasOldProject) {
      return;
    }
    if (project == null
        || hasOldProject
        || storage.child("Book").isPresent()
        || !subject.is(DocumentType.XLS)) {
      throw revision.refusal(
          subject.path(),
          "it is, or also holds, a workbook of Excel 5 or 95, which Docfile does not edit");
    }
    if (strips && storage.child("Ctls").isPresent()) {
      throw revision.refusal(
          subject.path(),
          "it has ActiveX controls, which Excel keeps only together with a VBA project");
    }
    revision.requireUnsigned(storage);
    new ProjectRecords(stream, revision).cut();
    if (strips) {
      revision.storages.drop(project);
      revision.did(Change.Kind.PROJECT_REMOVED, project.path(), "");
    }
    revision.removeProjectSignature(storage);
  }

  /** An embedded workbook has its window hidden, and would open with no sheet in view. */
  @Override
  public @Nullable Saved save(Subject object) throws IOException {
    StreamEntry stream = streamIn(object.storage());
    return stream == null || (object.hasBytes() && read(stream).hiddenWindow < 0)
        ? null
        : Saved.written(
            FileKind.DOCUMENT, object, output -> writeShown(object.storage(), stream, output));
  }

  private static void writeShown(StorageEntry storage, StreamEntry stream, OutputStream output)
      throws IOException {
    long flags = read(stream).hiddenWindow;
    if (flags < 0) {
      storage.writeTo(output);
      return;
    }
    Slice bytes = Slice.of(stream);
    byte[] shown = {(byte) (bytes.read(flags, 1).get() & ~1)};
    StorageCopies.allBut(stream, storage, storage.clsid())
        .restoreStream(
            List.of(stream.name()),
            stream.metadata(),
            stream.size(),
            () -> StorageCopies.joined(bytes.slice(0, flags), shown, bytes.from(flags + 1)))
        .writeTo(output);
  }

  private static @Nullable StreamEntry streamIn(StorageEntry storage) {
    StreamEntry stream = Streams.child(storage, "Workbook");
    return stream != null ? stream : Streams.child(storage, "Book");
  }

  /** Walks the records before the first EOF. After a password only BOFs are plain, so then all. */
  private static Facts read(StreamEntry stream) throws IOException {
    boolean encrypted = false;
    boolean macroSheets = false;
    boolean shown = false;
    long firstWindow = -1;
    ByteBuffer window =
        ByteBuffer.allocate((int) Math.min(stream.size(), 8192))
            .order(ByteOrder.LITTLE_ENDIAN)
            .limit(0);
    long windowStart = 0;
    SeekableByteChannel records = stream.newChannel();
    long size = stream.size();
    long at = 0;
    while (at + HEADER <= size) {
      if (Math.min(size, at + LONGEST_NEED) > windowStart + window.limit()) {
        windowStart = at;
        records.position(at).read(window.clear());
        if (window.flip().limit() < Math.min(size - at, LONGEST_NEED)) {
          stream.verify();
        }
      }
      int offset = (int) (at - windowStart);
      int type = window.getChar(offset);
      int length = window.getChar(offset + 2);
      long present = Math.min(length, size - at - HEADER);
      if (type == EOF && !encrypted) {
        break;
      } else if (type == FILEPASS) {
        encrypted = true;
      } else if (type == BOF && present >= 4) {
        macroSheets |= window.getChar(offset + HEADER + 2) == MACRO_BOF;
      } else if (type == BOUNDSHEET && present >= 6 && !encrypted) {
        macroSheets |= window.get(offset + HEADER + 5) == MACRO_SHEET;
      } else if (type == WINDOW1 && present >= 10 && !encrypted) {
        firstWindow = firstWindow < 0 ? at + HEADER + 8 : firstWindow;
        shown |= (window.get(offset + HEADER + 8) & 1) == 0;
      }
      at += HEADER + length;
    }
    return new Facts(encrypted, macroSheets, shown ? -1 : firstWindow);
  }
}
