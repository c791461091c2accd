package docfile.cli;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "List the storages and streams, with their sizes.",
    footer = {"  docfile ls letter.doc", "  docfile ls --json --hash *.msg | jq ."})
final class LsCommand extends Subcommand {
  @Option(names = "-l", description = "Also show CLSIDs, state bits and times.")
  boolean details;

  @Option(names = "--json", description = "Print one JSON line per file.")
  boolean json;

  @Option(names = "--hash", description = "Read each stream and show its SHA-256.")
  boolean hash;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Compound files; - is standard input.")
  List<Path> files = new ArrayList<>();

  private record Row(
      Entry entry, @Nullable String sha256, Optional<CompoundFileException> damage) {}

  @Override
  int run(Console console) throws IOException {
    console.stopWhenPipeCloses();
    return Inputs.each(console, files, json, path -> list(console, path));
  }

  private int list(Console console, Path path) throws IOException {
    try (CompoundFile file = Inputs.open(console, path)) {
      List<Row> rows = new ArrayList<>();
      Budget budget = new Budget(file.length());
      for (Entry entry : file.root().walk().toList()) {
        if (entry instanceof StreamEntry stream) {
          rows.add(hash ? hashed(stream, budget) : new Row(entry, null, Optional.empty()));
        } else {
          rows.add(new Row(entry, null, Budget.damageOf(entry)));
        }
      }
      EntryPaths paths = new EntryPaths(file.root());
      if (json) {
        List<Object> entries = rows.stream().map(row -> describe(row, paths)).toList();
        console.write(Json.line(Json.object("file", path, "entries", entries)));
      } else {
        print(console, path, rows, paths);
      }
      int status = Status.DONE;
      for (Row row : rows) {
        if (row.damage.isPresent()) {
          status = console.fail(path, row.damage.get());
        }
      }
      return status;
    }
  }

  static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  private static Row hashed(StreamEntry stream, Budget budget) throws IOException {
    MessageDigest digest = sha256();
    Optional<CompoundFileException> damage =
        budget.copy(stream, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    return new Row(
        stream, damage.isPresent() ? null : HexFormat.of().formatHex(digest.digest()), damage);
  }

  private Object describe(Row row, EntryPaths paths) {
    Map<String, Object> fields = Json.object("path", row.entry.path());
    if (paths.isInstaller()) {
      fields.put("displayPath", paths.displayPath(row.entry));
    }
    fields.put("type", row.entry instanceof StreamEntry ? "stream" : "storage");
    if (row.entry instanceof StreamEntry stream) {
      fields.put("size", stream.size());
    }
    if (row.sha256 != null) {
      fields.put("sha256", row.sha256);
    }
    row.damage.ifPresent(damage -> fields.put("error", Status.describe(damage)));
    if (details) {
      fields.putAll(SideFile.describe(row.entry.metadata()));
    }
    return fields;
  }

  private void print(Console console, Path path, List<Row> rows, EntryPaths paths) {
    if (files.size() > 1) {
      console.println(path + ":");
    }
    for (Row row : details ? rows : rows.subList(1, rows.size())) {
      Entry entry = row.entry;
      StringBuilder line = new StringBuilder();
      line.append(
              Text.padLeft(
                  entry instanceof StreamEntry stream ? Long.toString(stream.size()) : "-", 10))
          .append("  ");
      if (hash) {
        line.append(
            Text.padRight(
                row.sha256 != null ? row.sha256 : row.damage.isPresent() ? "damaged" : "-", 66));
      }
      line.append(paths.shown(entry))
          .append(entry instanceof StorageEntry && entry.parent().isPresent() ? "/" : "");
      if (details) {
        SideFile.describe(entry.metadata())
            .forEach((key, value) -> line.append("  ").append(key).append('=').append(value));
      }
      console.println(line.toString());
    }
  }
}
