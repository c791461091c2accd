package docfile.cli.folder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import docfile.CompoundFileBuilder;
import docfile.Entry;
import docfile.Metadata;
import docfile.Options;
import docfile.Version;
import docfile.cli.io.OutputFolder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A folder as the declaration of a compound file. */
public final class Packing {
  private static final Pattern DESKTOP_FILE =
      Pattern.compile("(?i)[.]DS_Store|Thumbs[.]db|desktop[.]ini|[.]_.*");

  private final Path output;
  private final boolean decodedNames;
  private final boolean extracted;
  private final CompoundFileBuilder builder;
  private final Map<String, Metadata> unused;
  private final List<String> warnings = new ArrayList<>();
  private long totalBytes;

  /** Lists the folder, without the output if that lies in it, and reads no contents yet. */
  public Packing(Path folder, Path output, boolean version4) throws IOException {
    this.output = output;
    SideFile side = SideFile.read(folder);
    decodedNames = side.decodedNames();
    extracted = Files.exists(folder.resolve(SideFile.NAME));
    builder =
        new CompoundFileBuilder(
            Options.defaults().withVersion(version4 ? Version.V4 : side.version()));
    unused = new TreeMap<>(side.entries());
    builder.headerClsid(side.headerClsid()).restoreStorage(List.of(), take("/"));
    add(folder, List.of(), "");
    for (String path : unused.keySet()) {
      warnings.add(SideFile.NAME + " has metadata for " + path + ", which is not in the folder");
    }
  }

  public List<String> warnings() {
    return warnings;
  }

  public long totalBytes() {
    return totalBytes;
  }

  public void writeTo(OutputStream target) throws IOException {
    builder.writeTo(target);
  }

  private Metadata take(String key) {
    return Objects.requireNonNullElse(unused.remove(key), Metadata.NONE);
  }

  private void add(Path from, List<String> above, String key) throws IOException {
    Map<String, Path> seen = new HashMap<>();
    for (Path child : OutputFolder.children(from)) {
      String diskName = String.valueOf(child.getFileName());
      if ((above.isEmpty() && diskName.equals(SideFile.NAME)) || isOutput(child)) {
        continue;
      }
      String name = nameOf(child, diskName);
      if (DESKTOP_FILE.matcher(diskName).matches()) {
        warnings.add(child + ": it is packed too, though a file manager may have left it there");
      }
      Path twin = seen.put(Entry.foldCase(name), child);
      if (twin != null) {
        throw new FileSystemException(
            child.toString(),
            null,
            "it would have the name of " + twin + ", since case is ignored");
      }
      List<String> names = Stream.concat(above.stream(), Stream.of(name)).toList();
      Metadata metadata = take(key + "/" + diskName);
      BasicFileAttributes attributes =
          Files.readAttributes(child, BasicFileAttributes.class, NOFOLLOW_LINKS);
      if (attributes.isDirectory()) {
        builder.restoreStorage(names, metadata);
        add(child, names, key + "/" + diskName);
      } else if (attributes.isRegularFile()) {
        builder.restoreStream(
            names, metadata, attributes.size(), () -> Files.newInputStream(child, NOFOLLOW_LINKS));
        totalBytes += attributes.size();
      } else {
        throw new FileSystemException(
            child.toString(), null, "a link or special file cannot be packed");
      }
    }
  }

  private boolean isOutput(Path path) throws IOException {
    return Objects.equals(path.getFileName(), output.getFileName())
        && Files.exists(output)
        && Files.isSameFile(path, output);
  }

  /** An illegal name passes only in a folder that extract made, and escaped as extract does it. */
  private String nameOf(Path path, String diskName) throws IOException {
    String name =
        decodedNames && !Files.isDirectory(path)
            ? DiskNames.decodeForInstaller(diskName)
            : DiskNames.decode(diskName);
    if (diskName.indexOf('\uFFFD') >= 0 && !path.resolveSibling(diskName).equals(path)) {
      throw new FileSystemException(
          path.toString(), null, "its name is not valid in the locale's encoding");
    }
    if (!extracted
        || name.length() > 31
        || !DiskNames.encode(DiskNames.decode(diskName))
            .equals(decodedNames ? diskName.replace(DiskNames.AS_STORED, "") : diskName)) {
      try {
        Entry.requireLegalName(name);
      } catch (IllegalArgumentException e) {
        throw new FileSystemException(path.toString(), null, e.getMessage());
      }
    }
    return name;
  }
}
