package docfile.cli.view;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.cli.io.Budget;
import docfile.cli.io.Console;
import docfile.cli.io.Digests;
import docfile.cli.io.Json;
import docfile.cli.io.Status;
import docfile.cli.io.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The entries below a storage, with their sizes and, if wanted, their metadata and hashes. */
public final class Listing {
  private final Entry top;
  private final EntryPaths paths;
  private final boolean details;
  private final boolean hash;
  private final Map<Entry, byte[]> hashes = new HashMap<>();
  private final Map<Entry, CompoundFileException> damage = new LinkedHashMap<>();

  /** Reads all that can fail, so that printing does not stop within a line. */
  public Listing(CompoundFile file, Entry top, boolean details, boolean hash) throws IOException {
    this.top = top;
    this.details = details;
    this.hash = hash;
    paths = new EntryPaths(file.root());
    Budget budget = new Budget(file.length());
    for (Iterator<Entry> entries = entries().iterator(); entries.hasNext(); ) {
      Entry entry = entries.next();
      if (!(entry instanceof StreamEntry stream)) {
        Budget.damageOf(entry).ifPresent(fault -> damage.put(entry, fault));
      } else if (hash) {
        MessageDigest digest = Digests.sha256();
        budget
            .copy(stream, new DigestOutputStream(OutputStream.nullOutputStream(), digest))
            .ifPresentOrElse(
                fault -> damage.put(entry, fault), () -> hashes.put(entry, digest.digest()));
      }
    }
  }

  private Stream<Entry> entries() {
    return top instanceof StorageEntry storage ? storage.walk() : Stream.of(top);
  }

  public List<CompoundFileException> damage() {
    return List.copyOf(damage.values());
  }

  private Optional<String> hashOf(Entry entry) {
    return Optional.ofNullable(hashes.get(entry)).map(HexFormat.of()::formatHex);
  }

  public void printJson(Console console, Path file) {
    console.printJson(Json.object("file", file, "entries", entries().map(this::describe)));
  }

  private Object describe(Entry entry) {
    Map<String, Object> fields = Json.object("path", entry.path());
    if (paths.isInstaller()) {
      fields.put("displayPath", paths.displayPath(entry));
    }
    fields.put("type", entry instanceof StreamEntry ? "stream" : "storage");
    if (entry instanceof StreamEntry stream) {
      fields.put("size", stream.size());
    }
    hashOf(entry).ifPresent(digits -> fields.put("sha256", digits));
    if (damage.containsKey(entry)) {
      fields.put("error", Status.describe(damage.get(entry)));
    }
    if (details) {
      fields.putAll(MetadataView.describe(entry.metadata()));
    }
    return fields;
  }

  public void print(Console console, String heading) {
    if (!heading.isEmpty()) {
      console.println(heading);
    }
    entries()
        .skip(details || top instanceof StreamEntry ? 0 : 1)
        .forEach(entry -> console.println(line(entry)));
  }

  private String line(Entry entry) {
    StringBuilder line = new StringBuilder();
    line.append(
            Text.padLeft(
                entry instanceof StreamEntry stream ? Long.toString(stream.size()) : "-", 10))
        .append("  ");
    if (hash) {
      line.append(
          Text.padRight(hashOf(entry).orElse(damage.containsKey(entry) ? "damaged" : "-"), 66));
    }
    line.append(paths.shown(entry))
        .append(entry instanceof StorageEntry && entry.parent().isPresent() ? "/" : "");
    if (details) {
      MetadataView.describe(entry.metadata())
          .forEach((key, value) -> line.append("  ").append(key).append('=').append(value));
    }
    return line.toString();
  }
}
