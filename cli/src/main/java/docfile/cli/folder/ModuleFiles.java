package docfile.cli.folder;

import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.OutputFile;
import docfile.cli.io.OutputFolder;
import docfile.ole.content.DocumentEdit;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The source files that are to be imported. */
public final class ModuleFiles {
  private static final int LARGEST = 32 << 20;

  private ModuleFiles() {}

  /** A file, or the .bas, .cls and .frm files in a folder. */
  public static DocumentEdit read(Console console, Path path, Path output) throws IOException {
    List<Path> files = List.of(path);
    if (Files.isDirectory(path)) {
      List<Path> all = OutputFolder.children(path);
      files =
          all.stream().filter(file -> nameOf(file).matches("(?is)[^.].*\\.(bas|cls|frm)")).toList();
      if (files.isEmpty()) {
        throw new FileSystemException(path.toString(), null, "it has no .bas, .cls or .frm file");
      }
      if (all.stream().anyMatch(file -> nameOf(file).matches("(?is).*\\.frx"))) {
        console.warn(
            path + ": only the code of a form is imported, and not its layout in a .frx file");
      }
    }
    DocumentEdit edit = DocumentEdit.none();
    for (Path file : files) {
      if (OutputFile.wouldReplace(output, file)) {
        throw new FileSystemException(
            output.toString(), null, "the output cannot be a source file");
      }
      try (InputStream input = Inputs.stream(console, file)) {
        byte[] source = input.readNBytes(LARGEST);
        if (source.length == LARGEST) {
          throw new FileSystemException(file.toString(), null, "it is too large for a module");
        }
        edit = edit.withModule(nameOf(file), source);
      }
    }
    return edit;
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }
}
