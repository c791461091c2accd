package docfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.CompoundFileException.Reason;
import docfile.testkit.Bytes;
import docfile.testkit.RawFile;
import docfile.testkit.RecordingChannel;
import docfile.testkit.Run;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SharingTest {
  private static final String REFUSAL = "locked by another writer";

  @TempDir Path folder;
  private Path path;

  @BeforeEach
  void writeEmptyFile() throws IOException {
    path = Files.write(folder.resolve("file"), Samples.bytes(new CompoundFileBuilder()));
  }

  private String firstLineOfAnotherProcess() throws IOException {
    Process process = Run.java("64m", EndlessWriter.class, path).redirectErrorStream(true).start();
    try {
      return process.inputReader().readLine();
    } finally {
      process.destroyForcibly().onExit().join();
    }
  }

  @Test
  void aSecondWriterIsRefusedHereAndElsewhere() throws IOException {
    CompoundFile earlyReader = CompoundFile.open(path);
    Path alias = Files.createLink(folder.resolve("alias"), path);
    try (CompoundFile writer = CompoundFile.edit(path)) {
      assertThatThrownBy(() -> CompoundFile.edit(alias)).hasMessageContaining(REFUSAL);
      assertThatThrownBy(() -> CompoundFile.compact(path)).hasMessageContaining(REFUSAL);
      // Each of these closes would end a POSIX lock.
      earlyReader.close();
      assertThat(Samples.listing(path)).isEqualTo(Samples.listing(writer));
      assertThat(CompoundFile.hasSignature(alias)).isTrue();
      assertThat(firstLineOfAnotherProcess()).isEqualTo(REFUSAL);
    }
    assertThat(firstLineOfAnotherProcess()).isEqualTo("1");
  }

  @Test
  void theLockOfACallersChannelOutlivesOtherOpens() throws IOException {
    FileChannel channel = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE);
    try (CompoundFile writer = CompoundFile.edit(channel)) {
      assertThat(Samples.listing(path)).isEqualTo(Samples.listing(writer));
      assertThatThrownBy(() -> CompoundFile.edit(path)).hasMessageContaining(REFUSAL);
      assertThat(firstLineOfAnotherProcess()).isEqualTo(REFUSAL);
    }
    assertThat(channel.isOpen()).isFalse();
    assertThat(firstLineOfAnotherProcess()).isEqualTo("1");
  }

  @Test
  void twoThreadsCopyBetweenTwoFilesInOppositeDirections() throws Exception {
    List<StorageEntry> roots =
        List.of(CompoundFile.inMemory().root(), CompoundFile.inMemory().root());
    List<Future<Void>> results = new ArrayList<>();
    for (StorageEntry root : roots) {
      root.putStream("own", Bytes.random(200_000));
    }
    for (int side = 0; side < 2; side++) {
      StreamEntry source = roots.get(side).stream("own");
      StorageEntry target = roots.get(1 - side);
      FutureTask<Void> copying =
          new FutureTask<>(
              () -> {
                for (int i = 0; i < 300; i++) {
                  target.putStream("put", source.newInputStream());
                  source.copyTo(target, "copy").delete();
                }
                return null;
              });
      results.add(copying);
      Thread thread = new Thread(copying);
      thread.setDaemon(true);
      thread.start();
    }
    for (int side = 0; side < 2; side++) {
      results.get(side).get(2, TimeUnit.MINUTES);
    }
    assertThat(roots.get(0).stream("put").readAllBytes()).isEqualTo(Bytes.random(200_000));
  }

  @Test
  void aNewFileIsLockedToo() throws IOException {
    Files.delete(path);
    try (CompoundFile writer = CompoundFile.create(path)) {
      writer.commit();
      assertThatThrownBy(() -> CompoundFile.edit(path)).hasMessageContaining(REFUSAL);
      assertThat(firstLineOfAnotherProcess()).isEqualTo(REFUSAL);
    }
  }

  @Test
  void theLockIsOnTheReservedRange() throws IOException {
    try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
      channel.lock(0x7FFFFFFFL, 1, false);
      assertThatThrownBy(() -> CompoundFile.edit(path)).hasMessageContaining(REFUSAL);
    }
  }

  @Test
  void aWriterThatIgnoresTheLockIsNoticed() throws IOException {
    RecordingChannel channel = new RecordingChannel(Samples.raw().bytes());
    try (CompoundFile first = CompoundFile.edit(channel)) {
      first.root().createStorage("mine");
      CompoundFile second = CompoundFile.edit(channel);
      second.root().createStorage("theirs");
      second.commit();
      assertThat(Samples.fault(first::commit).reason()).isEqualTo(Reason.CHANGED);
      first.rollback();
      assertThat(Samples.listing(first)).isEqualTo(Samples.listing(second));
    }
  }

  @Test
  void aReaderOfASmallFileKeepsItsVersion() throws IOException {
    Files.write(path, Samples.raw().bytes());
    try (CompoundFile reader = CompoundFile.open(path);
        CompoundFile writer = CompoundFile.edit(path)) {
      writer.root().storage("Sub").delete();
      writer.commit();
      assertThat(Samples.listing(reader)).isEqualTo(Samples.listing(Samples.contents()));
    }
  }

  @Test
  void aReaderFailsRatherThanMixVersions() throws IOException {
    Files.write(path, Samples.raw().append(new byte[100_000]).bytes());
    try (CompoundFile reader = CompoundFile.open(path);
        CompoundFile writer = CompoundFile.edit(path)) {
      InputStream begun = reader.root().stream("Sub/Large").newInputStream();
      begun.readNBytes(4096);
      writer.root().storage("Sub").putStream("Large", Bytes.random(9000, 1));
      writer.root().putStream("Small", Bytes.random(100, 1));
      assertThat(reader.root().stream("Big").readAllBytes()).isEqualTo(Bytes.random(5000));
      writer.commit();
      assertThat(Samples.fault(begun::readAllBytes).reason()).isEqualTo(Reason.CHANGED);
      assertThat(Samples.fault(begun::close).reason()).isEqualTo(Reason.CHANGED);
      assertThat(Samples.fault(reader.root().stream("Small")::readAllBytes).reason())
          .isEqualTo(Reason.CHANGED);
    }
  }

  @Test
  void closingTheFileTellsOfAPartialReadThatWasWrong() throws IOException {
    Files.write(
        path, Samples.bytes(new CompoundFileBuilder().addStream("Large", Bytes.random(200_000))));
    CompoundFile reader = CompoundFile.open(path);
    InputStream begun = reader.root().stream("Large").newInputStream();
    // Far from the structures, whose neighbours the reader may hold already.
    begun.skipNBytes(100_000);
    try (CompoundFile writer = CompoundFile.edit(path)) {
      writer.root().putStream("Large", Bytes.random(200_000, 1));
      writer.commit();
    }
    assertThat(begun.readNBytes(4096)).hasSize(4096);
    assertThat(Samples.fault(reader::close).reason()).isEqualTo(Reason.CHANGED);
    reader.close();
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "counts descriptors in /proc")
  void refusedEditsDoNotPileUpDescriptors() throws IOException {
    File descriptors = new File("/proc/self/fd");
    try (CompoundFile writer =
        CompoundFile.edit(
            FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE))) {
      int before = descriptors.list().length;
      for (int i = 0; i < 200; i++) {
        assertThatThrownBy(() -> CompoundFile.edit(path)).isInstanceOf(FileLockedException.class);
        assertThat(Samples.listing(path)).isEqualTo(Samples.listing(writer));
      }
      assertThat(descriptors.list().length).isLessThan(before + 20);
      assertThat(firstLineOfAnotherProcess()).isEqualTo(REFUSAL);
    }
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "counts descriptors in /proc")
  void readersOfAFileUnderEditNeedNoDescriptorsAndOutliveTheWriter() throws IOException {
    File descriptors = new File("/proc/self/fd");
    Files.write(path, Samples.raw().append(new byte[100_000]).bytes());
    List<CompoundFile> readers = new ArrayList<>();
    try (CompoundFile writer = CompoundFile.edit(path)) {
      int before = descriptors.list().length;
      for (int i = 0; i < 100; i++) {
        readers.add(CompoundFile.open(path));
      }
      assertThat(descriptors.list().length).isLessThan(before + 20);
    }
    CompoundFile.edit(path).close();
    for (CompoundFile reader : readers) {
      assertThat(Samples.listing(reader)).isEqualTo(Samples.listing(Samples.contents()));
      reader.close();
    }
  }

  /** The simulator's disk has no times, so there a large file's writer may notice only later. */
  @Test
  void theTimeOfALargeFileHasAllOfItComparedAtOnce() throws IOException {
    Map<String, byte[]> streams = new LinkedHashMap<>();
    for (int i = 0; i < 2000; i++) {
      streams.put("/s" + i, new byte[0]);
    }
    RawFile raw = new RawFile(RawFile.Shape.V3, streams);
    Files.write(path, raw.bytes());
    try (CompoundFile writer = CompoundFile.edit(path)) {
      FileTime opened = Files.getLastModifiedTime(path);
      do {
        Files.write(path, raw.rename("/s700", "S700").bytes(), StandardOpenOption.WRITE);
      } while (Files.getLastModifiedTime(path).equals(opened));
      assertThat(Samples.fault(() -> writer.root().putStream("New", new byte[200_000])).reason())
          .isEqualTo(Reason.CHANGED);
      writer.rollback();
      assertThat(writer.root().stream("s700").name()).isEqualTo("S700");
    }
    assertThat(path).hasBinaryContent(raw.bytes());
  }

  @Test
  void readersRacingAWriterSeeOneGenerationOrFail() throws Exception {
    try (CompoundFile writer = CompoundFile.edit(path, Samples.FAST)) {
      EndlessWriter.advance(writer);
      FutureTask<Void> writing =
          new FutureTask<>(
              () -> {
                for (int i = 0; i < 400; i++) {
                  EndlessWriter.advance(writer);
                }
                return null;
              });
      new Thread(writing).start();
      while (!writing.isDone()) {
        try (CompoundFile reader = CompoundFile.open(path)) {
          assertThat(Samples.listing(reader))
              .isEqualTo(Samples.listing(EndlessWriter.contents(reader.root().stateBits())));
        } catch (CompoundFileException e) {
          assertThat(e.reason()).isEqualTo(Reason.CHANGED);
        }
      }
      writing.get();
    }
  }
}
