package docfile;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import docfile.CompoundFileException.Reason;
import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import docfile.testkit.RawFile;
import docfile.testkit.RecordingChannel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EditTest {
  private static final List<String> CLEAN = Samples.listing(Samples.contents());

  @TempDir Path folder;
  private Path path;

  @BeforeEach
  void writeSample() throws IOException {
    path = Files.write(folder.resolve("sample"), Samples.raw().bytes());
  }

  private CompoundFile edit() throws IOException {
    return CompoundFile.edit(path, Samples.FAST);
  }

  @Test
  void aNewFileAppearsWithItsFirstCommit() throws IOException {
    Path target = folder.resolve("new");
    try (CompoundFile file = CompoundFile.create(target)) {
      file.root().putStream("a", Bytes.random(100_000));
      file.rollback();
      assertThat(target).doesNotExist();
      file.commit();
      Outside.assertConforming(List.of(target));
      assertThat(target).hasSize(1536);
    }
    assertThat(folder.toFile().list()).containsOnly("sample", "new");
  }

  @Test
  void aCreateWithoutCommitLeavesNothing() throws IOException {
    CompoundFile file = CompoundFile.create(folder.resolve("new"));
    file.root().putStream("a", Bytes.random(100_000));
    assertThatIllegalStateException().isThrownBy(file::close);
    assertThat(folder.toFile().list()).containsOnly("sample");
  }

  @Test
  void createNeverReplacesAFile() throws IOException {
    assertThatThrownBy(() -> CompoundFile.create(path))
        .isInstanceOf(FileAlreadyExistsException.class);
    Path target = folder.resolve("new");
    try (CompoundFile file = CompoundFile.create(target)) {
      Files.writeString(target, "first");
      assertThatThrownBy(file::commit).isInstanceOf(FileAlreadyExistsException.class);
    }
    assertThat(target).hasContent("first");
    assertThat(folder.toFile().list()).containsOnly("sample", "new");
  }

  @Test
  void aNewFileThatCouldNotGetItsNameGetsItWithTheNextCommit() throws IOException {
    Path target = folder.resolve("new");
    try (CompoundFile file = CompoundFile.create(target)) {
      file.root().putStream("a", Bytes.random(9));
      Files.createFile(target);
      assertThatThrownBy(file::commit).isInstanceOf(FileAlreadyExistsException.class);
      Files.delete(target);
      file.rollback();
      file.commit();
      assertThat(Samples.listing(target)).isEqualTo(Samples.listing(file));
    }
  }

  @Test
  void aForgottenOutputDoesNotOverwriteLaterWrites() throws IOException {
    try (CompoundFile file = CompoundFile.inMemory(Samples.raw().bytes())) {
      StreamEntry stream = file.root().stream("Big");
      stream.newOutputStream().write(new byte[] {1, 1});
      stream.newChannel().write(ByteBuffer.wrap(new byte[] {2}));
      file.commit();
      assertThat(stream.readAllBytes()).containsExactly(2, 1);
      stream.newOutputStream().write(new byte[] {1, 1});
      file.root().putStream("Big", new byte[] {3});
      file.commit();
      assertThat(stream.readAllBytes()).containsExactly(3);
    }
  }

  @Test
  void aRollbackInTheMiddleOfAPutEndsIt() throws IOException {
    try (CompoundFile file = edit()) {
      InputStream rollingBack =
          new InputStream() {
            @Override
            public int read() throws IOException {
              assertThatIllegalStateException().isThrownBy(file::commit);
              file.rollback();
              return -1;
            }
          };
      InputStream source =
          new SequenceInputStream(new ByteArrayInputStream(Bytes.random(99_000)), rollingBack);
      assertThatIOException()
          .isThrownBy(() -> file.root().putStream("Big", source))
          .withMessageContaining("rolled back");
      file.commit();
    }
    assertThat(path).hasBinaryContent(Samples.raw().bytes());
  }

  @Test
  void closingWithChangesDiscardsThemAndSaysSo() throws IOException {
    CompoundFile file = edit();
    file.root().putStream("Big", Bytes.random(200_000));
    assertThatIllegalStateException().isThrownBy(file::close).withMessageContaining("discarded");
    assertThat(path).hasBinaryContent(Samples.raw().bytes());
    edit().close();
  }

  @Test
  void handlesOutliveARollbackIfTheirEntriesDo() throws IOException {
    try (CompoundFile file = edit()) {
      StorageEntry root = file.root();
      StreamEntry inner = root.stream("Sub/Inner");
      StreamEntry added = root.putStream("Added", Bytes.random(10));
      OutputStream output = root.stream("Big").newOutputStream();
      root.storage("Sub").delete();
      assertThatThrownBy(inner::readAllBytes).isInstanceOf(NoSuchFileException.class);

      file.rollback();
      assertThat(Samples.listing(file)).isEqualTo(CLEAN);
      assertThat(root.stream("Sub/Inner")).isEqualTo(inner);
      assertThat(inner.readAllBytes()).isEqualTo(Bytes.random(700));
      assertThatThrownBy(added::readAllBytes).hasMessage("/Added: it was deleted or rolled back");
      assertThatIllegalStateException().isThrownBy(added::size);
      assertThatIOException()
          .isThrownBy(() -> output.write(1))
          .withMessageContaining("rolled back");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', empty",
    "a/b, '/'",
    "a\\b, '\\'",
    "a:b, ':'",
    "a!b, '!'",
    "12345678901234567890123456789012, too long"
  })
  void anIllegalNameIsRefusedBeforeAnythingChanges(String name, String cause) throws IOException {
    try (CompoundFile file = edit()) {
      StorageEntry root = file.root();
      StreamEntry big = root.stream("Big");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> root.createStorage(name))
          .withMessageContaining(cause);
      assertThatIllegalArgumentException().isThrownBy(() -> root.putStream(name, new byte[1]));
      assertThatIllegalArgumentException().isThrownBy(() -> big.rename(name));
      assertThatIllegalArgumentException().isThrownBy(() -> big.copyTo(root, name));
    }
  }

  @Test
  void impossibleChangesAreRefusedBeforeAnythingChanges() throws IOException {
    try (CompoundFile file = CompoundFile.edit(path, Samples.FAST.withMaxDepth(1))) {
      StorageEntry root = file.root();
      StorageEntry sub = root.storage("Sub");
      assertThatThrownBy(() -> sub.moveTo(sub)).hasMessageContaining("into itself");
      assertThatThrownBy(() -> sub.rename("BIG")).isInstanceOf(FileAlreadyExistsException.class);
      assertThatThrownBy(() -> root.createStream("big"))
          .isInstanceOf(FileAlreadyExistsException.class);
      assertThatThrownBy(() -> root.putStream("Sub", new byte[1]))
          .isInstanceOf(FileAlreadyExistsException.class);
      assertThatThrownBy(root::delete).hasMessageContaining("root cannot be deleted");
      assertThatIllegalArgumentException().isThrownBy(() -> root.setCreated(Instant.EPOCH));
      assertThatIllegalArgumentException().isThrownBy(() -> sub.setModified(Instant.MAX));
      assertThat(Samples.fault(() -> sub.createStorage("x")).reason())
          .isEqualTo(Reason.LIMIT_EXCEEDED);
      assertThat(Samples.fault(() -> sub.copyTo(sub)).reason()).isEqualTo(Reason.LIMIT_EXCEEDED);
      SeekableByteChannel far = root.stream("Big").newChannel().position(3L << 30);
      assertThat(Samples.fault(() -> far.write(ByteBuffer.allocate(1))))
          .hasMessageContaining("version 4");
    }
  }

  @Test
  void aFailingSourceLeavesTheOldContents() throws IOException {
    InputStream failing =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw new IOException("source");
          }
        };
    try (CompoundFile file = edit()) {
      InputStream source =
          new SequenceInputStream(new ByteArrayInputStream(Bytes.random(99_000)), failing);
      assertThatIOException()
          .isThrownBy(() -> file.root().putStream("Big", source))
          .withMessage("source");
      file.commit();
    }
    assertThat(Samples.listing(path)).isEqualTo(CLEAN);
    Outside.assertConforming(List.of(path));
  }

  @Test
  void metadataIsKeptThroughCopiesAndMovesBetweenFiles() throws IOException {
    Metadata metadata =
        new Metadata(
            new UUID(1, 2),
            -7,
            Optional.of(Instant.ofEpochSecond(5, 1200)),
            Optional.of(Instant.EPOCH));
    try (CompoundFile file = edit();
        CompoundFile other = CompoundFile.inMemory()) {
      StorageEntry sub = file.root().storage("Sub");
      sub.setClsid(metadata.clsid());
      sub.setStateBits(-7);
      sub.setCreated(Instant.ofEpochSecond(5, 1234));
      sub.setModified(Instant.EPOCH);
      sub.moveTo(other.root(), "Away").copyTo(file.root(), "Back");
      assertThat(file.root().find("Sub")).isEmpty();
      file.root().storage("Back").rename("SUB");
      file.root().storage("sub").rename("Sub");
      file.commit();
    }
    try (CompoundFile file = CompoundFile.open(path)) {
      assertThat(Samples.listing(file)).isEqualTo(CLEAN);
      assertThat(file.root().storage("Sub").metadata()).isEqualTo(metadata);
    }
  }

  @Test
  void severalOutputsAreOpenAtOnceAndACommitDrainsThem() throws IOException {
    Map<String, byte[]> contents =
        Map.of("/a", Bytes.random(30_000, 1), "/b", Bytes.random(30_000, 2));
    Path target = folder.resolve("new");
    try (CompoundFile file = CompoundFile.create(target, Samples.FAST);
        OutputStream a = file.root().createStream("a").newOutputStream();
        OutputStream b = file.root().createStream("b").newOutputStream()) {
      for (int i = 0; i < 30_000; i++) {
        a.write(contents.get("/a")[i]);
        b.write(contents.get("/b"), i, 1);
        if (i % 3000 == 0) {
          file.commit();
        }
      }
      file.commit();
    }
    assertThat(Samples.listing(target)).isEqualTo(Samples.listing(contents));
    Outside.assertConforming(List.of(target));
  }

  @Test
  void aReaderInTheSameFileSeesLaterWrites() throws IOException {
    try (CompoundFile file = CompoundFile.inMemory()) {
      StreamEntry stream = file.root().putStream("a", new byte[] {1, 2, 3});
      InputStream input = stream.newInputStream();
      assertThat(input.read()).isEqualTo(1);
      stream.newChannel().position(1).write(ByteBuffer.wrap(new byte[] {9}));
      assertThat(input.read()).isEqualTo(9);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 200_000})
  void deletedAndRolledBackDataIsZeroed(int size) throws IOException {
    byte[] secret = Bytes.random(size);
    byte[] start = Arrays.copyOf(secret, 32);
    try (CompoundFile file = edit()) {
      file.root().putStream("Secret name", secret);
      file.root().putStream("Behind", Bytes.random(size, 1));
      file.commit();
      assertThat(Bytes.contains(Files.readAllBytes(path), start)).isTrue();
      file.root().stream("Secret name").delete();
      file.commit();
      assertThat(Bytes.contains(Files.readAllBytes(path), start)).isFalse();
      assertThat(Bytes.contains(Files.readAllBytes(path), "Secret".getBytes(UTF_16LE))).isFalse();
      file.root().putStream("Again", secret);
      file.rollback();
      assertThat(Bytes.contains(Files.readAllBytes(path), start)).isFalse();
    }
    Outside.assertConforming(List.of(path));
  }

  @Test
  void aFreedTailIsTrimmedAlthoughTheTablesLayBehindIt() throws IOException {
    long before = Files.size(path);
    try (CompoundFile file = edit()) {
      file.root().putStream("Huge", Bytes.random(9_000_000));
      file.commit();
      file.root().putStream("Huge", Bytes.random(5000));
      file.commit();
    }
    assertThat(Files.size(path)).isLessThan(before + 10_000);
    Outside.assertConforming(List.of(path));
  }

  @Test
  void streamsThatPinAFreedTailMoveDownWhateverTheirSlots() throws IOException {
    long before = Files.size(path);
    try (CompoundFile file = edit()) {
      file.root().createStream("Early");
      file.root().putStream("Huge", Bytes.random(2_000_000));
      file.commit();
      file.root().putStream("Early", Bytes.random(20_000, 1));
      file.root().putStream("Late", Bytes.random(20_000, 2));
      file.commit();
      file.root().stream("Huge").delete();
      file.commit();
    }
    assertThat(Files.size(path)).isLessThan(before + 60_000);
    try (CompoundFile file = CompoundFile.open(path)) {
      assertThat(file.root().stream("Early").readAllBytes()).isEqualTo(Bytes.random(20_000, 1));
      assertThat(file.root().stream("Late").readAllBytes()).isEqualTo(Bytes.random(20_000, 2));
    }
    Outside.assertConforming(List.of(path));
  }

  @ParameterizedTest
  @EnumSource
  void aThousandEditsDoNotKeepGrowingTheFile(Version version) throws IOException {
    Path target = folder.resolve("new");
    long largestEarly = 0;
    try (CompoundFile file = CompoundFile.create(target, Samples.FAST.withVersion(version))) {
      for (int i = 0; i < 1000; i++) {
        file.root().putStream("s" + i % 5, Bytes.random(100 << (i % 5 * 2), i));
        file.commit();
        largestEarly = i < 100 ? Math.max(largestEarly, Files.size(target)) : largestEarly;
        assertThat(Files.size(target)).isLessThanOrEqualTo(largestEarly + 2L * file.sectorSize());
      }
    }
    Outside.assertConforming(List.of(target));
  }

  @Test
  void aSmallEditOfALargeFileWritesLittle() throws IOException {
    RecordingChannel channel =
        new RecordingChannel(
            Samples.bytes(new CompoundFileBuilder().addStream("Big", new byte[32 << 20])));
    try (CompoundFile file = CompoundFile.edit(channel)) {
      file.root().putStream("Note", Bytes.random(1000));
      file.commit();
    }
    assertThat(channel.bytesWritten).isLessThan(16_384);
  }

  @Test
  void compactKeepsPermissionsLinksAndVersion() throws IOException {
    assumeTrue(path.getFileSystem().supportedFileAttributeViews().contains("posix"), "needs POSIX");
    Set<PosixFilePermission> permissions = PosixFilePermissions.fromString("rw-r---w-");
    Files.setPosixFilePermissions(Files.write(path, Habit.HEADER_PADDING.file()), permissions);
    Path link = Files.createSymbolicLink(folder.resolve("link"), path);
    CompoundFile.compact(link, Samples.FAST);
    assertThat(link).isSymbolicLink();
    assertThat(Files.getPosixFilePermissions(path)).isEqualTo(permissions);
    assertThat(path)
        .hasBinaryContent(Samples.copy(CompoundFile.open(Samples.raw(RawFile.Shape.V4).bytes())));
  }

  @ParameterizedTest
  @EnumSource(names = {"SHORT_CHAIN", "SHARED_SECTORS", "TWINS"})
  void compactLeavesADamagedFileAlone(Fault fault) throws IOException {
    Files.write(path, fault.file());
    Samples.fault(() -> CompoundFile.compact(path));
    assertThat(path).hasBinaryContent(fault.file());
    assertThat(folder.toFile().list()).containsOnly("sample");
  }

  @Test
  void aFileInAZipIsEditedWithoutLossButNotCreated() throws IOException {
    Outside.needModule("jdk.zipfs");
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", true))) {
      Path inside = Files.copy(path, zip.getPath("sample"));
      CompoundFile.edit(inside).close();
      assertThat(Samples.listing(inside)).isEqualTo(CLEAN);
      try (CompoundFile file = CompoundFile.edit(inside)) {
        file.root().putStream("Big", Bytes.random(7000));
        file.commit();
      }
      assertThat(Samples.listing(inside))
          .contains("/Big\t" + Bytes.fingerprint(Bytes.random(7000)));
      assertThatThrownBy(() -> CompoundFile.create(zip.getPath("new")))
          .hasMessageContaining("CompoundFileBuilder");
      assertThat(Files.list(zip.getPath("/"))).hasSize(1);
    }
  }

  @Test
  void worksOnAnotherFileSystem() throws IOException {
    try (FileSystem other = Jimfs.newFileSystem(Configuration.unix())) {
      Path target = other.getPath("new");
      try (CompoundFile file = CompoundFile.create(target)) {
        file.root().putStream("a", Bytes.random(9000));
        file.commit();
        assertThatThrownBy(() -> CompoundFile.edit(target)).hasMessageContaining("another writer");
      }
      CompoundFile.compact(target);
      assertThat(Samples.listing(target))
          .isEqualTo(Samples.listing(Map.of("/a", Bytes.random(9000))));
    }
  }
}
