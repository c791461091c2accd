package consumer;

import docfile.CompoundFile;
import docfile.ole.DocumentInfo;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Uses each module, and makes sure that ZIP files still go to their own provider. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws IOException {
    Path path = Path.of(arguments[0]);
    try (CompoundFile file = CompoundFile.open(path);
        FileSystem document = FileSystems.newFileSystem(path);
        FileSystem zip = FileSystems.newFileSystem(Path.of("new.zip"), Map.of("create", true));
        Stream<Path> streams = Files.list(document.getPath("/"))) {
      DocumentInfo info = DocumentInfo.of(file);
      String title = info.properties().title().orElseThrow();
      System.out.printf("%s %s %d %s%n", info.type(), title, streams.count(), zip.provider().getScheme());
    }
  }
}
