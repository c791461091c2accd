package docfile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import docfile.Options;
import docfile.WholeFile;
import docfile.ole.internal.bytes.Slice;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A large call on a file leaves its thread with a native buffer that slows all later ones. This is
 * tested here because the modules of the library cannot see the JDK's figures.
 */
class NativeMemoryTest {
  private final byte[] large = new byte[1 << 20];
  @TempDir Path folder;
  private Path path;

  @BeforeEach
  void choose() {
    path = folder.resolve("file");
  }

  @Test
  void writingALargeArrayTakesLittle() throws Exception {
    assertTakesLittle(
        () -> {
          try (CompoundFile file = CompoundFile.create(path)) {
            file.root().putStream("Large", large);
            file.commit();
          }
        });
    assertTakesLittle(() -> build(folder.resolve("built")));
  }

  @Test
  void readingIntoALargeArrayTakesLittle() throws Exception {
    build(path);

    assertTakesLittle(() -> readAll(CompoundFile.open(path)));
    assertTakesLittle(() -> readAll(CompoundFile.open(FileChannel.open(path))));
  }

  @Test
  void readingALargePartOfAnotherDocumentTakesLittle() throws Exception {
    build(path);

    try (FileChannel channel = FileChannel.open(path)) {
      assertTakesLittle(() -> Slice.of(channel).read(0, large.length));
    }
  }

  private void build(Path target) throws IOException {
    WholeFile.create(
        target, Options.defaults(), new CompoundFileBuilder().addStream("Large", large)::writeTo);
  }

  private void readAll(CompoundFile file) throws IOException {
    try (file) {
      assertThat(file.root().stream("Large").readAllBytes()).hasSameSizeAs(large);
    }
  }

  private interface Job {
    void run() throws IOException;
  }

  /** On a new thread, which has no buffer yet. */
  private static void assertTakesLittle(Job job) throws Exception {
    FutureTask<Long> growth =
        new FutureTask<>(
            () -> {
              long before = nativeBytes();
              job.run();
              return nativeBytes() - before;
            });
    Thread thread = new Thread(growth);
    thread.start();
    thread.join();
    assertThat(growth.get()).isLessThan(128 * 1024);
  }

  private static long nativeBytes() {
    return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
        .mapToLong(BufferPoolMXBean::getTotalCapacity)
        .sum();
  }
}
