package docfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import docfile.CompoundFileException.Reason;
import docfile.testkit.Bytes;
import docfile.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A backup during an edit drops the lock, and lets another process in. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "only POSIX drops a lock; see WindowsTest")
class LostLockTest {
  @TempDir Path folder;
  private Path path;

  private CompoundFile editAndBackUp(int size) throws IOException {
    path = Files.write(folder.resolve("file"), Samples.raw().append(Bytes.random(777)).bytes());
    CompoundFile file = CompoundFile.edit(path);
    file.root().putStream("ours", Bytes.random(size, 1));
    Files.copy(path, folder.resolve("backup"));
    return file;
  }

  private void assertHolds(Map<String, byte[]> more) throws IOException {
    Map<String, byte[]> expected = Samples.contents();
    expected.putAll(more);
    assertThat(Samples.listing(path)).isEqualTo(Samples.listing(expected));
    assertThat(Samples.rules(Samples.without(Bytes.random(777), Files.readAllBytes(path))))
        .isEmpty();
  }

  @Test
  void aBackupAloneCostsNothingAndTheLockComesBack() throws IOException {
    try (CompoundFile file = editAndBackUp(200_000)) {
      file.commit();
      assertThat(Run.of(Run.java("64m", OtherWriter.class, path)).errors())
          .contains("FileLockedException");
    }
    assertHolds(Map.of("/ours", Bytes.random(200_000, 1)));
    assertThat(Samples.listing(folder.resolve("backup")))
        .isEqualTo(Samples.listing(Samples.contents()));
  }

  @ParameterizedTest
  @CsvSource({"commit, 200000", "commit, 10", "rollback, 200000", "crash, 200000"})
  void theWriterWhoseWorkWasOverwrittenIsTold(String ending, int size) throws IOException {
    Map<String, byte[]> expected = new HashMap<>(Map.of("/again", Bytes.random(9000)));
    if (ending.equals("commit")) {
      expected.put("/theirs", Bytes.random(200_000, 2));
    }
    try (CompoundFile file = editAndBackUp(size)) {
      OtherWriter.finish(OtherWriter.start(path), ending);
      assertThat(Samples.fault(() -> file.root().stream("Big").readAllBytes()).reason())
          .isEqualTo(Reason.CHANGED);
      assertThat(Samples.fault(() -> file.root().putStream("more", Bytes.random(300_000))).reason())
          .isEqualTo(Reason.CHANGED);
      assertThatIOException().isThrownBy(file::commit);

      file.rollback();
      file.root().putStream("again", Bytes.random(9000));
      file.commit();
    }
    assertHolds(expected);
  }

  @Test
  void closingTellsOfAWrongReadThatARollbackHid() throws IOException {
    CompoundFile file = editAndBackUp(200_000);
    OtherWriter.finish(OtherWriter.start(path), "commit");
    assertThat(file.root().stream("ours").newInputStream().readNBytes(4)).hasSize(4);
    file.rollback();
    assertThat(Samples.fault(file::close).reason()).isEqualTo(Reason.CHANGED);
  }
}
