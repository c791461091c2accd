package docfile.nio;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import docfile.CompoundFileException;
import docfile.Entry;
import docfile.Metadata;
import docfile.StreamEntry;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import docfile.testkit.RawFile;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.ClosedFileSystemException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.ReadOnlyFileSystemException;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompoundFileSystemTest {
  private static final Map<String, ?> WRITABLE = Map.of("writable", "true");

  @TempDir Path folder;
  private Path host;

  @BeforeEach
  void copySample() throws IOException {
    host = Files.copy(Outside.sample("letter.doc"), folder.resolve("a b!.doc"));
  }

  private static List<Path> walk(FileSystem system) throws IOException {
    try (Stream<Path> paths = Files.walk(system.getPath("/"))) {
      return paths.toList();
    }
  }

  @Test
  void channelsThatDeleteCanCloseWhileTheFileSystemDoes() throws Exception {
    for (int round = 0; round < 100; round++) {
      FileSystem system = CompoundFileSystem.open(host, Map.of("writable", true, "sync", false));
      List<Closeable> channels = new ArrayList<>();
      for (int i = 0; i < 50; i++) {
        channels.add(Files.newByteChannel(system.getPath("t" + i), CREATE, WRITE, DELETE_ON_CLOSE));
      }
      for (Future<?> closing : List.of(closeElsewhere(channels), closeElsewhere(List.of(system)))) {
        closing.get(1, TimeUnit.MINUTES);
      }
      try (FileSystem after = CompoundFileSystem.open(host)) {
        assertThat(walk(after)).noneMatch(path -> path.toString().startsWith("/t"));
      }
    }
  }

  private static Future<?> closeElsewhere(List<Closeable> resources) {
    FutureTask<?> task =
        new FutureTask<>(
            () -> {
              for (Closeable resource : resources) {
                resource.close();
              }
              return null;
            });
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  @Test
  void readingNeitherChangesNorLocksTheHost() throws IOException {
    Path stream;
    try (FileSystem system = FileSystems.newFileSystem(host)) {
      stream = system.getPath("worddocument");
      assertThat(Files.size(stream)).isPositive();
      assertThat(Files.isWritable(stream)).isFalse();
      assertThatThrownBy(() -> Files.delete(stream))
          .isInstanceOf(ReadOnlyFileSystemException.class);
      assertThatThrownBy(() -> Files.writeString(stream, ""))
          .isInstanceOf(ReadOnlyFileSystemException.class);
      CompoundFile.edit(host).close();
    }
    assertThat(host).hasSameBinaryContentAs(Outside.sample("letter.doc"));
    assertThatThrownBy(() -> Files.size(stream)).isInstanceOf(ClosedFileSystemException.class);
  }

  @Test
  void declinesWhatIsNotOurs() throws IOException {
    Outside.needModule("jdk.zipfs");
    Path zip = folder.resolve("a.zip");
    FileSystemProvider provider = new CompoundFileSystemProvider();
    assertThatThrownBy(() -> provider.newFileSystem(zip, Map.of("create", true)))
        .isInstanceOf(UnsupportedOperationException.class);
    FileSystems.newFileSystem(zip, Map.of("create", true)).close();
    for (Path other : List.of(zip, folder)) {
      assertThatThrownBy(() -> provider.newFileSystem(other, Map.of()))
          .isInstanceOf(UnsupportedOperationException.class);
    }
    assertThatThrownBy(() -> CompoundFileSystem.open(zip)).hasMessageContaining("ZIP");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CompoundFileSystem.open(host, Map.of("version", 5)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CompoundFileSystem.open(host, Map.of("writeable", true)))
        .withMessageContaining("did you mean 'writable'");
    CompoundFileSystem.open(
            host, Map.of("create", true, "encoding", "UTF-8", "accessMode", "readOnly"))
        .close();
  }

  @Test
  void commitsOnCloseOrEarlierAndRollsBack() throws IOException {
    SeekableByteChannel forgotten;
    try (CompoundFileSystem system = CompoundFileSystem.open(host, WRITABLE)) {
      Files.writeString(system.getPath("first"), "1");
      assertThat(rootNames()).doesNotContain("first");
      system.commit();
      assertThat(rootNames()).contains("first");
      Files.writeString(system.getPath("second"), "2");
      system.rollback();
      forgotten = Files.newByteChannel(Files.createFile(system.getPath("third")));
    }
    assertThat(rootNames()).contains("first", "third").doesNotContain("second");
    assertThat(forgotten.isOpen()).isFalse();
  }

  private List<String> rootNames() throws IOException {
    try (CompoundFile file = CompoundFile.open(host)) {
      return file.root().children().stream().map(Entry::name).toList();
    }
  }

  @Test
  void aUriCreatesAndFindsAFileSystem() throws IOException {
    URI uri = URI.create("cfb:" + folder.resolve("new").toUri() + "!/");
    try (FileSystem system =
        FileSystems.newFileSystem(uri, Map.of("create", "true", "version", 4))) {
      assertThat(FileSystems.getFileSystem(uri)).isSameAs(system);
      assertThatThrownBy(() -> FileSystems.newFileSystem(uri, Map.of()))
          .isInstanceOf(FileSystemAlreadyExistsException.class);
      assertThat(Files.getFileStore(system.getPath("/")).getBlockSize()).isEqualTo(4096);
    }
    assertThat(folder.resolve("new")).hasSize(3 * 4096);
    assertThatThrownBy(() -> Path.of(uri)).isInstanceOf(FileSystemNotFoundException.class);
  }

  @Test
  void everyNameRoundTripsThroughStringsAndUris() throws IOException {
    List<String> names =
        List.of(
            "", ".", "..", "a/b", "\\x41", "\\e", "a\0b", "\ud800", "😀", "a!", "%2F", "\5x", " ",
            "a:b");
    CompoundFileBuilder builder = new CompoundFileBuilder();
    for (String name : names) {
      byte[] bytes = {(byte) names.indexOf(name)};
      builder.restoreStream(
          List.of(name, name), Metadata.NONE, 1, () -> new ByteArrayInputStream(bytes));
    }
    try (OutputStream out = Files.newOutputStream(host)) {
      builder.writeTo(out);
    }
    try (FileSystem system = FileSystems.newFileSystem(host)) {
      Set<Byte> seen = new HashSet<>();
      for (Path path : walk(system)) {
        assertThat(
                List.of(
                    system.getPath(path.toString()),
                    Path.of(path.toUri()),
                    path.normalize(),
                    path.toRealPath()))
            .containsOnly(path);
        if (Files.isRegularFile(path)) {
          seen.add(Files.readAllBytes(path)[0]);
        }
      }
      assertThat(seen).hasSameSizeAs(names);
      assertThat(Files.exists(system.getPath("\\x05x"))).isTrue();
      assertThatThrownBy(() -> system.getPath("a\\b")).isInstanceOf(InvalidPathException.class);
    }
  }

  @Test
  void caseIsIgnoredEverywhereAlike() throws IOException {
    try (FileSystem system = FileSystems.newFileSystem(host, WRITABLE)) {
      Path lower = Files.createFile(system.getPath("/é.txt"));
      Path upper = system.getPath("/É.TXT");
      assertThat((Object) upper)
          .isEqualTo(lower)
          .hasSameHashCodeAs(lower)
          .isNotEqualTo(system.getPath("/E.TXT"));
      assertThat(upper.compareTo(lower)).isZero();
      assertThat(upper.toRealPath()).hasToString("/é.txt");
      assertThat(system.getPathMatcher("glob:/é.[s-u]*").matches(upper)).isTrue();
      assertThat(system.getPathMatcher("regex:/é.*t").matches(upper)).isTrue();
    }
  }

  @Test
  void theCfbViewHoldsClsidAndStateBits() throws IOException {
    try (FileSystem system = FileSystems.newFileSystem(host, WRITABLE)) {
      Path storage = Files.createDirectory(system.getPath("s"));
      Path stream = system.getPath("WordDocument");
      Files.setAttribute(storage, "cfb:clsid", new UUID(1, 2));
      Files.getFileAttributeView(storage, CompoundFileAttributeView.class).setStateBits(9);
      assertThat(Files.readAttributes(storage, "cfb:clsid,stateBits"))
          .isEqualTo(Map.of("clsid", new UUID(1, 2), "stateBits", 9));
      assertThat(Files.readAttributes(system.getPath("/"), CompoundFileAttributes.class).clsid())
          .hasToString("00020906-0000-0000-c000-000000000046");
      assertThat(
              Files.getLastModifiedTime(Files.setLastModifiedTime(stream, FileTime.fromMillis(5)))
                  .toMillis())
          .isZero();
      assertThatThrownBy(() -> Files.setAttribute(stream, "cfb:stateBits", 1))
          .isInstanceOf(FileSystemException.class);
      assertThatThrownBy(() -> Files.readAttributes(stream, PosixFileAttributes.class))
          .isInstanceOf(UnsupportedOperationException.class);
    }
  }

  @Test
  void movesAndCopiesBetweenTwoFiles() throws IOException {
    try (FileSystem one = FileSystems.newFileSystem(host, WRITABLE);
        FileSystem two = CompoundFileSystem.open(folder.resolve("two"), Map.of("create", true))) {
      Path storage =
          Files.setAttribute(Files.createDirectory(one.getPath("s")), "cfb:stateBits", 4);
      Files.copy(one.getPath("WordDocument"), storage.resolve("copy"));
      Files.move(storage, Files.createFile(two.getPath("s")), StandardCopyOption.REPLACE_EXISTING);
      assertThat(Files.exists(storage)).isFalse();
      assertThat(Files.getAttribute(two.getPath("s"), "cfb:stateBits")).isEqualTo(4);
      assertThat(Files.mismatch(one.getPath("WordDocument"), two.getPath("s/copy"))).isEqualTo(-1);
      assertThatThrownBy(
              () -> Files.move(two.getPath("s"), storage, StandardCopyOption.ATOMIC_MOVE))
          .isInstanceOf(AtomicMoveNotSupportedException.class);
    }
  }

  @Test
  void aMoveThatFailsKeepsItsTarget() throws IOException {
    try (FileSystem system = FileSystems.newFileSystem(host, WRITABLE)) {
      Path target =
          Files.writeString(Files.createDirectory(system.getPath("s")).resolve("t"), "kept");
      assertThatIOException()
          .isThrownBy(
              () -> Files.move(target.getParent(), target, StandardCopyOption.REPLACE_EXISTING));
      assertThat(Files.readString(target)).isEqualTo("kept");
    }
  }

  @Test
  void opensInsideAZipAndInsideAnotherCompoundFile() throws IOException {
    Outside.needModule("jdk.zipfs");
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", true))) {
      Path outerHost = Files.copy(host, zip.getPath("outer.doc"));
      try (FileSystem outer = FileSystems.newFileSystem(outerHost, WRITABLE);
          FileSystem inner =
              CompoundFileSystem.open(outer.getPath("inner"), Map.of("create", true))) {
        Files.writeString(inner.getPath("x"), "deep");
      }
      try (FileSystem outer = FileSystems.newFileSystem(outerHost);
          FileSystem inner = FileSystems.newFileSystem(outer.getPath("inner"))) {
        assertThat(Files.readString(Path.of(inner.getPath("x").toUri()))).isEqualTo("deep");
      }
    }
  }

  @Test
  void damageIsACompoundFileException() throws IOException {
    RawFile raw = new RawFile(RawFile.Shape.V3, Map.of("/a", Bytes.random(5000)));
    Files.write(host, raw.link(3, RawFile.END).set("/a", RawFile.LEFT, 2).bytes());
    try (FileSystem system = FileSystems.newFileSystem(host)) {
      assertThatThrownBy(() -> Files.readAllBytes(system.getPath("a")))
          .isInstanceOf(CompoundFileException.class);
      assertThatThrownBy(() -> walk(system)).hasCauseInstanceOf(CompoundFileException.class);
    }
  }

  @Test
  void aDamagedSizeAllocatesNothing() throws IOException {
    RawFile raw = new RawFile(RawFile.Shape.V3, Map.of("/a", Bytes.random(5000)));
    Files.write(host, raw.set("/a", RawFile.SIZE, -1).bytes());
    try (FileSystem system = FileSystems.newFileSystem(host)) {
      assertThatThrownBy(() -> Files.readAllBytes(system.getPath("a")))
          .isInstanceOf(CompoundFileException.class);
      assertThat(Files.newInputStream(system.getPath("a")).readNBytes(5000))
          .isEqualTo(Bytes.random(5000));
    }
  }

  @Test
  void everyCorpusFileGivesTheStreamsThatCoreGives() throws IOException {
    for (Path path : Corpus.files()) {
      try (FileSystem system = FileSystems.newFileSystem(path);
          CompoundFile file = CompoundFile.open(path)) {
        List<Entry> entries = file.root().walk().toList();
        List<Path> paths = walk(system);
        assertThat(paths).hasSameSizeAs(entries);
        for (int i = 1; i < entries.size(); i++) {
          assertThat(PathNames.nameOf(paths.get(i).getFileName().toString()))
              .isEqualTo(entries.get(i).name());
          if (entries.get(i) instanceof StreamEntry stream) {
            assertThat(Arrays.equals(Files.readAllBytes(paths.get(i)), stream.readAllBytes()))
                .isTrue();
          }
        }
      }
    }
  }
}
