package docfile.ole;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Entry;
import docfile.StreamEntry;
import docfile.Version;
import docfile.ole.internal.bytes.Streams;
import java.io.IOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Counts the entries of a compound file, and finds the first that has lost something. */
final class Census {
  final Version version;
  final boolean isSigned;
  int storageCount;
  int streamCount;
  @Nullable CompoundFileException damage;

  Census(CompoundFile file, boolean isSigned) throws IOException {
    this.isSigned = isSigned;
    version = file.version();
    long unverified = file.length();
    for (Iterator<Entry> entries = file.root().walk().iterator(); entries.hasNext(); ) {
      Entry entry = entries.next();
      verify(entry);
      if (entry instanceof StreamEntry stream) {
        streamCount++;
        unverified -= damage == null ? stream.size() : 0;
        // Streams that share sectors could otherwise have one chain walked again and again.
        if (damage == null && unverified < 0) {
          damage =
              new CompoundFileException(
                  Reason.CROSS_LINK, "the streams share sectors", -1, entry.path());
        }
      } else {
        storageCount++;
      }
    }
  }

  private void verify(Entry entry) throws IOException {
    try {
      if (damage == null) {
        entry.verify();
      }
    } catch (CompoundFileException e) {
      Streams.rethrowIfChanged(e);
      damage = e;
    }
  }
}
