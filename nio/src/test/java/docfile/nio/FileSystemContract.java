package docfile.nio;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.NonReadableChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.ProviderMismatchException;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What any file system must do. It runs on the default one too, which keeps it honest. */
abstract class FileSystemContract {
  private static final byte[] DATA = Bytes.random(10_000);

  @TempDir Path temporary;
  private Path base;
  private Path file;
  private Path folder;
  private Path missing;

  /** An empty directory of the file system under test. */
  abstract Path emptyDirectory() throws IOException;

  @BeforeEach
  void populate() throws IOException {
    base = emptyDirectory();
    file = Files.write(base.resolve("file"), DATA);
    folder = Files.createDirectory(base.resolve("folder"));
    Files.writeString(folder.resolve("inner"), "inner");
    missing = base.resolve("missing");
  }

  private static void assertFails(Class<? extends Throwable> type, ThrowingCallable call) {
    assertThatThrownBy(call).isInstanceOf(type);
  }

  private Path path(String text) {
    return base.getFileSystem().getPath(text);
  }

  private List<String> tree() throws IOException {
    try (Stream<Path> paths = Files.walk(base)) {
      return paths.skip(1).map(path -> base.relativize(path).toString()).sorted().toList();
    }
  }

  @Test
  void writesAppendsTruncatesAndReads() throws IOException {
    assertThat(Files.readAllBytes(file)).isEqualTo(DATA);
    Files.writeString(file, "one");
    Files.writeString(file, "two", APPEND);
    Files.writeString(file, "O", WRITE);
    assertThat(Files.readString(file)).isEqualTo("Onetwo");
    assertThat(Files.size(file)).isEqualTo(6);
  }

  @Test
  void opensAsTheOptionsSay() throws IOException {
    assertFails(NoSuchFileException.class, () -> Files.readAllBytes(missing));
    assertFails(NoSuchFileException.class, () -> Files.newByteChannel(missing, WRITE));
    assertFails(NoSuchFileException.class, () -> Files.newByteChannel(missing, READ, CREATE));
    assertFails(NoSuchFileException.class, () -> Files.createFile(missing.resolve("x")));
    assertFails(FileAlreadyExistsException.class, () -> Files.createFile(file));
    assertFails(FileAlreadyExistsException.class, () -> Files.createFile(folder));
    assertFails(FileSystemException.class, () -> Files.createFile(file.resolve("x")));
    assertFails(FileSystemException.class, () -> Files.createFile(base.resolve("x".repeat(300))));
    assertFails(FileSystemException.class, () -> Files.write(folder, DATA));
    assertFails(IOException.class, () -> Files.readAllBytes(folder));
    assertFails(IllegalArgumentException.class, () -> Files.newByteChannel(file, READ, APPEND));
    assertFails(
        UnsupportedOperationException.class, () -> Files.newByteChannel(file, new OpenOption() {}));
    Files.newByteChannel(missing, WRITE, CREATE_NEW, DELETE_ON_CLOSE).close();
    assertThat(Files.notExists(missing)).isTrue();
  }

  @Test
  void aChannelKeepsToItsMode() throws IOException {
    SeekableByteChannel reading = Files.newByteChannel(file);
    try (reading;
        SeekableByteChannel appending = Files.newByteChannel(file, APPEND)) {
      assertFails(NonWritableChannelException.class, () -> reading.write(ByteBuffer.allocate(1)));
      assertFails(NonWritableChannelException.class, () -> reading.truncate(0));
      assertFails(NonReadableChannelException.class, () -> appending.read(ByteBuffer.allocate(1)));
      assertFails(IllegalArgumentException.class, () -> reading.position(-1));
      appending.position(0).write(ByteBuffer.allocate(5));
      assertThat(appending.position()).isEqualTo(reading.size()).isEqualTo(10_005);
    }
    assertFails(ClosedChannelException.class, reading::size);
  }

  @Test
  void aWritePastTheEndShowsNoOldBytes() throws IOException {
    try (SeekableByteChannel channel = Files.newByteChannel(file, WRITE)) {
      assertThat(channel.position(9000).truncate(1).position()).isOne();
      channel.position(9999).write(ByteBuffer.allocate(1));
    }
    assertThat(Files.readAllBytes(file)).isEqualTo(Arrays.copyOf(new byte[] {DATA[0]}, 10_000));
  }

  @Test
  void aFileChannelScattersGathersTransfersAndLocks() throws IOException {
    try (FileChannel from = FileChannel.open(file);
        FileChannel to = FileChannel.open(missing, READ, WRITE, CREATE);
        FileLock lock = to.lock()) {
      ByteBuffer[] parts = {ByteBuffer.allocate(10), ByteBuffer.allocate(90)};
      assertThat(from.read(parts)).isEqualTo(100);
      assertThat(to.write(new ByteBuffer[] {parts[0].flip(), parts[1].flip()})).isEqualTo(100);
      assertThat(from.transferTo(100, 900, to)).isEqualTo(900);
      assertThat(to.transferFrom(from.position(1000), 1000, 1 << 20)).isEqualTo(9000);
      assertThat(from.read(ByteBuffer.allocate(1), 10_000)).isEqualTo(-1);
      assertThat(to.position()).isEqualTo(1000);
      assertThat(lock.isValid()).isTrue();
    }
    assertThat(Files.mismatch(file, missing)).isEqualTo(-1);
  }

  @Test
  void createsAndDeletesDirectories() throws IOException {
    Files.createDirectories(base.resolve("folder/a/b"));
    assertFails(FileAlreadyExistsException.class, () -> Files.createDirectory(folder));
    assertFails(FileAlreadyExistsException.class, () -> Files.createDirectories(file));
    assertFails(NoSuchFileException.class, () -> Files.createDirectory(missing.resolve("x")));
    assertFails(DirectoryNotEmptyException.class, () -> Files.delete(folder));
    assertFails(NoSuchFileException.class, () -> Files.delete(missing));
    assertThat(Files.deleteIfExists(base.resolve("folder/a/b"))).isTrue();
    assertThat(tree()).containsExactly("file", "folder", "folder/a", "folder/inner");
  }

  @Test
  void listsFiltersAndAllowsDeletingMeanwhile() throws IOException {
    for (String name : List.of("a.txt", "b.txt", "c.bin")) {
      Files.createFile(folder.resolve(name));
    }
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder, "*.txt")) {
      for (Path path : listing) {
        Files.delete(path);
      }
      assertFails(IllegalStateException.class, listing::iterator);
    }
    assertThat(tree()).containsExactly("file", "folder", "folder/c.bin", "folder/inner");
    assertFails(NotDirectoryException.class, () -> Files.list(file));
    assertFails(NoSuchFileException.class, () -> Files.list(missing));
  }

  @Test
  void copies() throws IOException {
    Path inner = folder.resolve("inner");
    FileTime time = FileTime.fromMillis(1_000_000_000_000L);
    Files.copy(Files.setLastModifiedTime(folder, time), base.resolve("empty"), COPY_ATTRIBUTES);
    assertThat(Files.getLastModifiedTime(base.resolve("empty"))).isEqualTo(time);
    Files.copy(file, file);
    assertFails(FileAlreadyExistsException.class, () -> Files.copy(file, inner));
    assertFails(DirectoryNotEmptyException.class, () -> Files.copy(file, folder, REPLACE_EXISTING));
    assertFails(NoSuchFileException.class, () -> Files.copy(missing, inner, REPLACE_EXISTING));
    assertFails(UnsupportedOperationException.class, () -> Files.copy(file, missing, ATOMIC_MOVE));
    assertThat(Files.readAllBytes(Files.copy(file, inner, REPLACE_EXISTING))).isEqualTo(DATA);
    assertThat(Files.readAllBytes(Files.copy(file, base.resolve("empty"), REPLACE_EXISTING)))
        .isEqualTo(DATA);
    assertThat(tree()).containsExactly("empty", "file", "folder", "folder/inner");
  }

  @Test
  void moves() throws IOException {
    assertFails(FileAlreadyExistsException.class, () -> Files.move(file, folder));
    assertFails(DirectoryNotEmptyException.class, () -> Files.move(file, folder, REPLACE_EXISTING));
    assertFails(FileSystemException.class, () -> Files.move(folder, folder.resolve("x")));
    assertFails(NoSuchFileException.class, () -> Files.move(missing, file, REPLACE_EXISTING));
    assertFails(NoSuchFileException.class, () -> Files.move(file, missing.resolve("x")));
    Files.move(file, folder.resolve("inner"), ATOMIC_MOVE);
    Files.move(Files.move(folder, missing), base.resolve("MISSING"));
    assertThat(tree()).containsExactly("MISSING", "MISSING/inner");
    assertThat(Files.readAllBytes(base.resolve("MISSING/inner"))).isEqualTo(DATA);
  }

  @Test
  void movesToAndFromAnotherProvider() throws IOException {
    Outside.needModule("jdk.zipfs");
    try (FileSystem zip =
        FileSystems.newFileSystem(temporary.resolve("a.zip"), Map.of("create", true))) {
      assertFails(
          AtomicMoveNotSupportedException.class,
          () -> Files.move(file, zip.getPath("x"), ATOMIC_MOVE));
      Files.move(Files.move(file, zip.getPath("x")), missing);
      assertFails(ProviderMismatchException.class, () -> base.resolve(zip.getPath("x")));
    }
    assertThat(Files.exists(file)).isFalse();
    assertThat(Files.readAllBytes(missing)).isEqualTo(DATA);
  }

  @Test
  void hasBasicAttributes() throws IOException {
    assertThat(Files.readAttributes(file, "size,isRegularFile,isDirectory"))
        .isEqualTo(Map.of("size", 10_000L, "isRegularFile", true, "isDirectory", false));
    assertThat(Files.readAttributes(folder, "basic:*"))
        .hasSize(9)
        .containsEntry("isDirectory", true);
    assertThat(Files.isSameFile(file, folder.resolve("../file"))).isTrue();
    assertThat(Files.isSameFile(file, folder)).isFalse();
    assertThat(Files.isWritable(file) && Files.isReadable(file) && !Files.isExecutable(file))
        .isTrue();
    assertThat(Files.getFileAttributeView(file, AclFileAttributeView.class)).isNull();
    assertThat(Files.getFileStore(file).getUsableSpace()).isPositive();
    assertThat(Files.getFileStore(file)).isEqualTo(Files.getFileStore(folder));
    assertFails(NoSuchFileException.class, () -> Files.size(missing));
    assertFails(NoSuchFileException.class, missing::toRealPath);
    assertFails(IllegalArgumentException.class, () -> Files.getAttribute(file, "colour"));
    assertFails(IllegalArgumentException.class, () -> Files.setAttribute(file, "size", 1L));
    assertFails(UnsupportedOperationException.class, () -> Files.getAttribute(file, "other:size"));
  }

  @Test
  void pathsBehaveAsThoseOfUnix() {
    assumeFalse(Outside.WINDOWS, "compares with the paths of Unix");
    List<String> texts =
        List.of(
            "", "/", ".", "..", "a", "/a", "a/b", "/a/b/", "a//b/c", "a/../b", "/../a", "../a",
            "./a/.", "b", "/b/c");
    for (String first : texts) {
      for (String second : texts) {
        assertThat(describe(path(first), path(second)))
            .as("'%s' and '%s'", first, second)
            .isEqualTo(describe(Path.of(first), Path.of(second)));
      }
    }
  }

  private static List<String> describe(Path a, Path b) {
    List<Supplier<Object>> calls =
        List.of(
            a::getRoot,
            a::getFileName,
            a::getParent,
            a::getNameCount,
            a::normalize,
            a::isAbsolute,
            () -> a.getName(0),
            () -> a.subpath(1, 2),
            () -> a.resolve(b),
            () -> a.resolveSibling(b),
            () -> a.relativize(b),
            () -> a.startsWith(b),
            () -> a.endsWith(b),
            () -> a.equals(b),
            () -> a.compareTo(b) == 0);
    List<String> results = new ArrayList<>();
    for (Supplier<Object> call : calls) {
      try {
        results.add(String.valueOf(call.get()));
      } catch (IllegalArgumentException e) {
        results.add("illegal");
      }
    }
    return results;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      textBlock =
          """
          glob:*.doc a.doc b/a.doc
          glob:**.doc b/a.doc a.docx
          glob:?.{doc,xls} a.xls ab.xls
          glob:[-a-c][!x] -y ax
          glob:[_-z][0-z] __ 0_
          glob:a[!x]b a.b a/b
          glob:\\*(a)+$ *(a)+$ b(a)+$
          glob:[*^],} ^,} a,}
          regex:a+/\\d aa/1 aa/x
          """)
  void matchesPatterns(String pattern, String match, String mismatch) {
    PathMatcher matcher = base.getFileSystem().getPathMatcher(pattern);
    assertThat(matcher.matches(path(match))).isTrue();
    assertThat(matcher.matches(path(mismatch))).isFalse();
  }

  @Test
  void refusesBadPatterns() {
    FileSystem system = base.getFileSystem();
    for (String glob : List.of("[a", "[]", "{a,{b}}", "{a", "a\\", "[c-a]", "[/]")) {
      assertFails(PatternSyntaxException.class, () -> system.getPathMatcher("glob:" + glob));
    }
    assertFails(IllegalArgumentException.class, () -> system.getPathMatcher("glob"));
    assertFails(UnsupportedOperationException.class, () -> system.getPathMatcher("other:a"));
  }

  @Test
  void aUriLeadsBackToItsPath() throws IOException {
    Path odd = Files.createFile(base.resolve("a b#?%41+\5"));
    assertThat((Object) Path.of(odd.toUri())).isEqualTo(odd);
  }
}
