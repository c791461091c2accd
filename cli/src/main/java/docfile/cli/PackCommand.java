package docfile.cli;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import docfile.CompoundFileBuilder;
import docfile.Entry;
import docfile.Metadata;
import docfile.Options;
import docfile.Version;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Make a compound file of a folder: the reverse of extract.",
      "Metadata and the version come from .docfile.json if the folder has one."
    },
    footer = {"  docfile pack mail -o mail.msg", "  docfile pack videos -o videos.cfb --v4"})
final class PackCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The folder whose contents become the root's.")
  Path folder = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The file to make.")
  Path output = Path.of("");

  @Option(names = "--v4", description = "Write version 4, which can pass 2 GB.")
  boolean version4;

  @Option(names = "--force", description = "Replace an existing file.")
  boolean force;

  private long totalBytes;
  private boolean extracted;

  @Override
  int run(Console console) throws IOException {
    if (!Files.readAttributes(folder, BasicFileAttributes.class).isDirectory()) {
      throw new NotDirectoryException(folder.toString());
    }
    OutputFile.requireFree(output, force, folder);
    SideFile side = SideFile.read(folder);
    extracted = Files.exists(folder.resolve(SideFile.NAME));
    CompoundFileBuilder builder =
        new CompoundFileBuilder(
            Options.defaults().withVersion(version4 ? Version.V4 : side.version()));
    Map<String, Metadata> unused = new TreeMap<>(side.entries());
    builder.headerClsid(side.headerClsid()).restoreStorage(List.of(), take(unused, "/"));
    add(builder, folder, List.of(), "", unused);
    for (String path : unused.keySet()) {
      console.warn(SideFile.NAME + " has metadata for " + path + ", which is not in the folder");
    }
    console.progress.startBytes("Packing", totalBytes);
    OutputFile.write(output, force, console, builder::writeTo);
    return Status.DONE;
  }

  private static Metadata take(Map<String, Metadata> metadata, String key) {
    return Objects.requireNonNullElse(metadata.remove(key), Metadata.NONE);
  }

  private void add(
      CompoundFileBuilder builder,
      Path from,
      List<String> above,
      String key,
      Map<String, Metadata> side)
      throws IOException {
    Map<String, Path> seen = new HashMap<>();
    for (Path child : OutputFolder.children(from)) {
      String diskName = String.valueOf(child.getFileName());
      if ((above.isEmpty() && diskName.equals(SideFile.NAME)) || isOutput(child)) {
        continue;
      }
      String name = nameOf(child, diskName);
      Path twin = seen.put(Entry.foldCase(name), child);
      if (twin != null) {
        throw new FileSystemException(
            child.toString(),
            null,
            "it would have the name of " + twin + ", since case is ignored");
      }
      List<String> names = Stream.concat(above.stream(), Stream.of(name)).toList();
      Metadata metadata = take(side, key + "/" + diskName);
      BasicFileAttributes attributes =
          Files.readAttributes(child, BasicFileAttributes.class, NOFOLLOW_LINKS);
      if (attributes.isDirectory()) {
        builder.restoreStorage(names, metadata);
        add(builder, child, names, key + "/" + diskName, side);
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
    String name = DiskNames.decode(diskName);
    if (diskName.indexOf('\uFFFD') >= 0 && !path.resolveSibling(diskName).equals(path)) {
      throw new FileSystemException(
          path.toString(), null, "its name is not valid in the locale's encoding");
    }
    if (!extracted || name.length() > 31 || !DiskNames.encode(name).equals(diskName)) {
      try {
        Entry.requireLegalName(name);
      } catch (IllegalArgumentException e) {
        throw new FileSystemException(path.toString(), null, e.getMessage());
      }
    }
    return name;
  }
}
