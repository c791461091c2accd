package docfile;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import docfile.testkit.Run;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InteropTest {
  private static final String OLEFILE =
      """
      import hashlib, olefile, sys
      file = olefile.OleFileIO(sys.argv[1], raise_defects=olefile.DEFECT_INCORRECT)
      for path in file.listdir():
          data = file.openstream(path).read()
          print('/' + '/'.join(path), len(data), hashlib.sha256(data).hexdigest()[:16], sep='\\t')
      """;

  @TempDir Path folder;

  private static Map<String, byte[]> contents() {
    Map<String, byte[]> contents = Samples.contents();
    contents.put("/Cutoff", Bytes.random(4096));
    contents.put("/Difat", Bytes.random(8_000_000));
    contents.put("/Many/", new byte[0]);
    IntStream.range(0, 1500).forEach(i -> contents.put("/Many/s" + i, Bytes.random(i % 130, i)));
    return contents;
  }

  private static Stream<String> streams() {
    return contents().keySet().stream().filter(path -> !path.endsWith("/"));
  }

  /** In each version, a file that was edited in several commits and a packed copy. */
  private List<Path> ours() throws IOException {
    List<Path> files = new ArrayList<>();
    for (Version version : Version.values()) {
      Path edited = folder.resolve(version + "-edited");
      try (CompoundFile file = CompoundFile.create(edited, Samples.FAST.withVersion(version))) {
        for (int round = 0; round < 2; round++) {
          for (Map.Entry<String, byte[]> entry : contents().entrySet()) {
            String path = entry.getKey();
            int slash = path.lastIndexOf('/');
            if (!path.endsWith("/")) {
              byte[] bytes = round == 0 ? Bytes.random(300) : entry.getValue();
              file.root()
                  .storage(path.substring(0, slash))
                  .putStream(path.substring(slash + 1), bytes);
            } else if (round == 0) {
              file.root().createStorage(path.substring(1, slash));
            }
          }
          file.commit();
        }
        files.addAll(
            List.of(edited, Files.write(folder.resolve(version + "-packed"), Samples.copy(file))));
      }
    }
    return files;
  }

  static List<String> readWithPoi(Path path) throws IOException {
    Map<String, byte[]> contents = new HashMap<>();
    try (POIFSFileSystem poi = new POIFSFileSystem(path.toFile(), true)) {
      collect(poi.getRoot(), "/", contents);
    }
    return Samples.listing(contents);
  }

  private static void collect(DirectoryNode storage, String path, Map<String, byte[]> contents)
      throws IOException {
    for (var entry : storage) {
      if (entry instanceof DirectoryNode inner) {
        contents.put(path + entry.getName() + "/", new byte[0]);
        collect(inner, path + entry.getName() + "/", contents);
      } else {
        contents.put(
            path + entry.getName(), storage.createDocumentInputStream(entry).readAllBytes());
      }
    }
  }

  @Test
  void poiReadsOurs() throws IOException {
    for (Path path : ours()) {
      assertThat(readWithPoi(path)).isEqualTo(Samples.listing(contents()));
    }
  }

  @Test
  void olefileReadsOurs() throws IOException {
    String python = Outside.python("olefile");
    for (Path path : ours()) {
      assertThat(Run.of(python, "-c", OLEFILE, path).succeeded().text().lines().sorted())
          .isEqualTo(
              Samples.listing(contents()).stream()
                  .filter(l -> !l.endsWith(Corpus.STORAGE))
                  .toList());
    }
  }

  @Test
  void gsfReadsOurs() throws IOException {
    String gsf = Outside.tool("gsf");
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    contents().values().forEach(expected::writeBytes);
    for (Path path : ours()) {
      Run run =
          Run.of(
              Stream.concat(Stream.of(gsf, "cat", path), streams().map(p -> p.substring(1)))
                  .toArray());
      assertThat(run.errors()).isEmpty();
      assertThat(Bytes.fingerprint(run.output()))
          .isEqualTo(Bytes.fingerprint(expected.toByteArray()));
    }
  }

  @Test
  void sevenZipReadsOurs() throws IOException {
    String sevenZip = Outside.tool("7z");
    Map<String, byte[]> contents = contents();
    for (Path path : ours()) {
      Run.of(sevenZip, "x", "-tCompound", "-o" + path + ".out", path).succeeded();
      for (String stream : streams().toList()) {
        assertThat(
                Arrays.equals(
                    Files.readAllBytes(Path.of(path + ".out" + stream)), contents.get(stream)))
            .as(stream)
            .isTrue();
      }
    }
  }

  @Test
  void weReadWhatPoiWrites() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (POIFSFileSystem poi = new POIFSFileSystem()) {
      var storage = (org.apache.poi.poifs.filesystem.DirectoryEntry) poi.getRoot();
      for (Map.Entry<String, byte[]> entry : contents().entrySet()) {
        String[] names = entry.getKey().substring(1).split("/", -1);
        if (entry.getKey().endsWith("/")) {
          storage = poi.createDirectory(names[0]);
        } else {
          (names.length == 1 ? poi.getRoot() : storage)
              .createDocument(names[names.length - 1], new ByteArrayInputStream(entry.getValue()));
        }
      }
      poi.writeFilesystem(out);
    }
    assertThat(Samples.listing(out.toByteArray())).isEqualTo(Samples.listing(contents()));
  }

  @Test
  void weReadWhatGsfWrites() throws IOException {
    String gsf = Outside.tool("gsf");
    Path tree = Files.createDirectory(folder.resolve("tree"));
    for (Map.Entry<String, byte[]> entry : contents().entrySet()) {
      Path path = Path.of(tree + entry.getKey());
      if (entry.getKey().endsWith("/")) {
        Files.createDirectory(path);
      } else {
        Files.write(path, entry.getValue());
      }
    }
    Path file = folder.resolve("gsf");
    Object[] command =
        Stream.concat(Stream.of(gsf, "createole", file), Stream.of(tree.toFile().list())).toArray();
    Run.of(Run.builder(command).directory(tree.toFile())).succeeded();
    assertThat(Samples.listing(file)).isEqualTo(Samples.listing(contents()));
  }
}
