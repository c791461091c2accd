package docfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.CompoundFileException.Reason;
import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import docfile.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(value = OS.WINDOWS, disabledReason = "runs in .ci/windows")
class WindowsTest {
  @TempDir Path folder;
  private Path path;

  @BeforeEach
  void writeSample() throws IOException {
    path = Files.write(folder.resolve("file"), Habit.LONGER_THAN_FAT.file());
  }

  private ProcessBuilder ole32(String mode, String read, String write) {
    return Run.builder(Outside.windowsProgram("ole32-edit.exe"), path, mode, read, write);
  }

  @ParameterizedTest
  @CsvSource({"direct, V3", "transacted, V3", "direct, V4", "transacted, V4"})
  void ole32AndDocfileEditInTurn(String mode, Version version) throws IOException {
    CompoundFile.compact(path, version, Options.defaults());
    Map<String, byte[]> expected = Samples.contents();
    for (int size : new int[] {100, 5000, 200_000}) {
      try (CompoundFile file = CompoundFile.edit(path)) {
        file.root().putStream("ours" + size, Bytes.random(size));
        file.commit();
      }
      Run.of(ole32(mode, "ours" + size, "theirs" + size)).succeeded();
      expected.put("/ours" + size, Bytes.random(size));
      expected.put("/theirs" + size, Bytes.random(size));
      assertThat(Samples.listing(path)).isEqualTo(Samples.listing(expected));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "transacted"})
  void eachRefusesWhileTheOtherHoldsTheFile(String mode) throws IOException {
    try (CompoundFile file = CompoundFile.edit(path)) {
      assertThat(Run.of(ole32(mode, "Big", "early")).text()).startsWith("refused");
      file.root().putStream("ours", Bytes.random(10));
      file.commit();
    }
    Process other = ole32(mode, "ours", "theirs").start();
    assertThat(other.inputReader().readLine()).isEqualTo("written");
    assertThatThrownBy(() -> CompoundFile.edit(path)).isInstanceOf(FileLockedException.class);
    assertThatThrownBy(() -> CompoundFile.compact(path)).isInstanceOf(FileLockedException.class);
    OtherWriter.finish(other, "");
    assertThat(Samples.listing(path)).contains("/theirs\t" + Bytes.fingerprint(Bytes.random(10)));
  }

  @Test
  void aBackupDoesNotDropTheLock() throws IOException {
    try (CompoundFile file = CompoundFile.edit(path)) {
      file.root().putStream("ours", Bytes.random(200_000));
      Files.copy(path, folder.resolve("backup"));
      assertThat(Run.of(Run.java("64m", OtherWriter.class, path)).errors())
          .contains("FileLockedException");
      file.commit();
    }
  }

  @Test
  void compactionKeepsTheAcl() throws IOException {
    AclFileAttributeView view = Files.getFileAttributeView(path, AclFileAttributeView.class);
    List<AclEntry> inherited = view.getAcl();
    view.setAcl(
        List.of(
            AclEntry.newBuilder()
                .setType(AclEntryType.ALLOW)
                .setPrincipal(view.getOwner())
                .setPermissions(AclEntryPermission.values())
                .build()));
    List<AclEntry> before = view.getAcl();
    assertThat(before).isNotEqualTo(inherited);

    CompoundFile.compact(path);

    assertThat(path).hasSize(Samples.raw().bytes().length);
    assertThat(view.getAcl()).isEqualTo(before);
  }

  @Test
  void aFileThatIsOpenIsNotReplaced() throws IOException {
    try (CompoundFile reader = CompoundFile.open(path)) {
      assertThatIOException()
          .isThrownBy(() -> CompoundFile.compact(path))
          .withMessageContaining("has it open");
      assertThat(Samples.listing(reader)).isEqualTo(Samples.listing(Samples.contents()));
    }
    assertThat(folder.toFile().list()).containsExactly("file");
  }

  @Test
  void aCommitIntoAMovedFileFails() throws IOException {
    try (CompoundFile file = CompoundFile.edit(path)) {
      file.root().createStorage("New");
      Files.move(path, folder.resolve("moved"));
      assertThat(Samples.fault(file::commit).reason()).isEqualTo(Reason.CHANGED);
    }
  }
}
