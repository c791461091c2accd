package docfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.CompoundFileException.Reason;
import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import docfile.testkit.Run;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compaction in place, and other files that take the place of one. */
class ReplacementTest {
  private static final WholeFile.Contents NEW = output -> output.write(1);

  @TempDir Path folder;
  private Path path;

  @BeforeEach
  void writeWastefulFile() throws IOException {
    path = Files.write(folder.resolve("file"), Habit.LONGER_THAN_FAT.file());
  }

  private void assertUntouched() {
    assertThat(path).hasBinaryContent(Habit.LONGER_THAN_FAT.file());
    assertThat(folder.toFile().list()).noneMatch(name -> name.startsWith(".docfile"));
  }

  @Test
  void aStreamToWhichNoLinkLeadsIsNotErased() throws IOException {
    Files.write(path, Fault.LINK_ERASED.file());
    assertThat(Samples.fault(() -> CompoundFile.compact(path))).hasMessageContaining("repair");
    assertThat(path).hasBinaryContent(Fault.LINK_ERASED.file());
    assertThat(CompoundFile.open(Fault.LINK_ERASED.file()).unlinkedBytes()).isEqualTo(9700);
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "POSIX ACLs; see WindowsTest")
  void accessRightsAndAttributesStay() throws IOException {
    Run.of(Outside.tool("setfacl"), "-m", "u:1234:rw,g::-,o::-", path).succeeded();
    Files.setAttribute(path, "user:origin", Bytes.of("mail"));
    String before = Run.of("getfacl", "-p", path).succeeded().text();

    CompoundFile.compact(path);
    assertThat(path).hasSize(Samples.raw().bytes().length);
    WholeFile.replace(path, Options.defaults(), NEW);

    assertThat(path).hasBinaryContent(new byte[] {1});
    assertThat(Run.of("getfacl", "-p", path).text()).isEqualTo(before).contains("group::---");
    assertThat(Files.getAttribute(path, "user:origin")).isEqualTo(Bytes.of("mail"));
    assertThat(folder.toFile().list()).containsExactly("file");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Java cannot count links on Windows")
  void hardLinksAreNotSplit() throws IOException {
    Files.createLink(folder.resolve("alias"), path);
    assertThatIOException()
        .isThrownBy(() -> CompoundFile.compact(path))
        .withMessageContaining("hard links");
    assertThatIOException()
        .isThrownBy(() -> WholeFile.replace(path, Samples.FAST, NEW))
        .withMessageContaining("hard links");
    assertUntouched();
  }

  @Test
  void aFileThatAWriterHoldsIsNotReplaced() throws IOException {
    Process other = OtherWriter.start(path);
    assertThatThrownBy(() -> WholeFile.replace(path, Samples.FAST, NEW))
        .isInstanceOf(FileLockedException.class);
    OtherWriter.finish(other, "commit");
    assertThat(Samples.listing(path)).anyMatch(line -> line.startsWith("/theirs"));
  }

  @Test
  void noWriterGetsAFileWhileItIsReplaced() throws IOException {
    WholeFile.replace(
        path,
        Samples.FAST,
        output ->
            assertThatThrownBy(() -> CompoundFile.edit(path))
                .isInstanceOf(FileLockedException.class));
    assertThat(path).isEmptyFile();
  }

  @Test
  void aProducerThatFailsLeavesNothing() {
    WholeFile.Contents failing =
        output -> {
          output.write(new byte[100_000]);
          throw new IOException("halfway");
        };
    assertThatIOException().isThrownBy(() -> WholeFile.replace(path, Samples.FAST, failing));
    assertThatIOException()
        .isThrownBy(() -> WholeFile.create(folder.resolve("new"), Samples.FAST, failing));
    assertThat(folder.resolve("new")).doesNotExist();
    assertUntouched();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows does not replace a file that is open")
  void aCommitIntoANamelessFileFails(boolean replaced) throws IOException {
    try (CompoundFile file = CompoundFile.edit(path)) {
      file.root().createStorage("New");
      Files.delete(path);
      if (replaced) {
        Files.write(path, Samples.raw().bytes());
      }
      assertThat(Samples.fault(file::commit).reason()).isEqualTo(Reason.CHANGED);
    }
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "only Linux tells a move from a deletion")
  void aCommitFollowsARenamedFile() throws IOException {
    try (CompoundFile file = CompoundFile.edit(path)) {
      file.root().createStorage("New");
      Files.move(path, folder.resolve("moved"));
      file.commit();
    }
    assertThat(Samples.listing(folder.resolve("moved"))).anyMatch(line -> line.startsWith("/New"));
  }

  @Test
  void compactsWithinAZipFile() throws IOException {
    Outside.needModule("jdk.zipfs");
    Path archive = folder.resolve("archive.zip");
    try (FileSystem zip = FileSystems.newFileSystem(archive, Map.of("create", true))) {
      CompoundFile.compact(Files.copy(path, zip.getPath("file")));
    }
    try (FileSystem zip = FileSystems.newFileSystem(archive);
        Stream<Path> all = Files.walk(zip.getPath("/"))) {
      assertThat(all.map(Path::toString)).containsExactly("/", "/file");
      assertThat(Files.readAllBytes(zip.getPath("file")))
          .isEqualTo(Samples.copy(CompoundFile.open(Samples.raw().bytes())));
    }
  }
}
