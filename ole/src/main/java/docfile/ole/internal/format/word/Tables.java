package docfile.ole.internal.format.word;

import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.Change;
import docfile.ole.internal.bytes.ByteWriter;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.bytes.Patches;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.search.Revision;
import java.io.IOException;
import java.util.Set;

/** The two tables of a document that know of its macros. */
final class Tables {
  private static final int FLAGS = 10;
  private static final int SECOND_TABLE = 0x0200;
  private static final int COMMANDS = 0x15A;
  private static final int VARIABLES = 0x27A;
  private static final byte[] NO_COMMANDS = {(byte) 0xFF, 0x40};
  private static final Set<String> SIGNATURES = Set.of("Sign", "SigAgile", "SigV3");

  private final StorageEntry storage;
  private final StreamEntry main;
  private final StreamEntry table;
  private final Slice fields;

  Tables(StorageEntry storage) throws IOException {
    this.storage = storage;
    main = Streams.require(storage, "WordDocument");
    fields = Slice.of(main);
    table = Streams.require(storage, (fields.u32(FLAGS) & SECOND_TABLE) != 0 ? "1Table" : "0Table");
  }

  /** It is among the variables of the document. */
  boolean hasProjectSignature() throws IOException {
    long size = fields.u32(VARIABLES + 4);
    if (size == 0) {
      return false;
    }
    Slice variables = Slice.of(table).slice(fields.u32(VARIABLES), size);
    long at = 6;
    for (int count = variables.read(2, 2).getChar(); count > 0; count--) {
      int length = 2 * variables.read(at, 2).getChar();
      if (SIGNATURES.contains(CodePage.UNICODE.decode(variables.read(at + 2, length)))) {
        return true;
      }
      at += 2L + length + 4;
    }
    return false;
  }

  /** Word fails on a table that names macros which are gone. Nothing moves. */
  void emptyCommands(Revision revision) throws IOException {
    long size = fields.u32(COMMANDS + 4);
    if (size > NO_COMMANDS.length) {
      Patches commands = new Patches(Slice.of(table));
      commands.overwrite(fields.u32(COMMANDS), size, NO_COMMANDS);
      revision.storages.patch(table, commands);
      Patches length = new Patches(fields);
      length.overwrite(COMMANDS + 4, new ByteWriter().i32(NO_COMMANDS.length).toBytes());
      revision.storages.patch(main, length);
      revision.did(Change.Kind.COMMANDS_REMOVED, storage.path(), "");
    }
  }
}
