package docfile.ole.internal.search;

import docfile.CompoundFileException;
import docfile.StorageEntry;
import docfile.internal.service.Unlocker;
import docfile.internal.text.Refusals;
import docfile.ole.Problem;
import docfile.ole.Protection;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.Passwords;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts the plain document in the place of one that has a password, or says why it cannot. */
record Unlocking(Search search, Inventory inventory, Holdings holdings) {
  private static final int BYTES_OF_A_CHANNEL = 128 * 1024;

  /**
   * Gives the plain storage if there is one. An OOXML package is a file, and is planned as such.
   */
  @Nullable StorageEntry open(Subject locked) throws IOException {
    if (!Passwords.canBeTried()) {
      holdings.isLocked("it has a password, which only the module docfile-crypt can try");
      return null;
    }
    Passwords.Opened opened = null;
    try {
      opened = search.keyring.open(locked.storage(), locked.isRoot() && holdings.depth() == 0);
      Protection outcome = search.keyring.outcomeOf(opened);
      inventory.add(locked.path(), outcome);
      if (opened != null) {
        return decrypt(locked, search.agenda.own(opened.document()));
      }
      holdings.isLocked(
          outcome == Protection.WRONG_PASSWORD ? "the password is wrong" : Refusals.NEEDS_PASSWORD);
    } catch (Unlocker.Unsupported e) {
      holdings.isLocked("it is encrypted, and " + e.getMessage());
    } catch (CompoundFileException e) {
      Problem problem = Streams.problem(locked.path(), e);
      if (opened == null && problem.kind() == Problem.Kind.DAMAGED) {
        holdings.isLocked(Refusals.BROKEN_LOCK + " (" + e.problem() + ")");
      } else {
        holdings.hides(problem);
      }
    }
    return null;
  }

  private @Nullable StorageEntry decrypt(Subject locked, Unlocker.Unlocked document)
      throws IOException {
    search.unpacker.keepSecret();
    SeekableByteChannel zip = document.openPackage();
    if (zip != null) {
      search.memory.hold(BYTES_OF_A_CHANNEL, "decrypting it");
      Subject file = Subject.of(Slice.of(search.agenda.own(zip)));
      Format format = search.catalog.formatOf(file, false);
      if (format == null) {
        throw ByteReader.bad("what it decrypts to is no OOXML package");
      }
      inventory.packages.add(new Inventory.Decrypted(locked, holdings.depth(), file, format));
      return null;
    }
    StorageEntry storage = locked.storage();
    search.memory.requireToCopy(storage);
    List<String> problems = new ArrayList<>();
    StorageEntry plain =
        search.unpacker.open(
            search.unpacker.spool(
                output ->
                    problems.addAll(document.writeAtSamePath(search.allowance.charging(output)))));
    for (String problem : problems) {
      holdings.hides(new Problem(Problem.Kind.UNSUPPORTED, locked.path(), problem));
    }
    return atPathOf(storage, plain);
  }

  private static StorageEntry atPathOf(StorageEntry storage, StorageEntry root) {
    StorageEntry same = root;
    for (StorageEntry at = storage; at.parent().isPresent(); at = at.parent().get()) {
      same = (StorageEntry) same.children().get(0);
    }
    return same;
  }
}
