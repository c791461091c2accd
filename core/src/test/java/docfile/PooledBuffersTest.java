package docfile;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.internal.device.BufferPool;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Read buffers go from file to file, and no byte may go with them. */
class PooledBuffersTest {
  private static final byte OWN = 0x11;

  @TempDir Path folder;

  /** Ten streams are read whole at opening, and sixty through the cache of blocks. */
  private static byte[] file(int streams) throws IOException {
    byte[] contents = new byte[3000];
    Arrays.fill(contents, OWN);
    CompoundFileBuilder builder = new CompoundFileBuilder();
    for (int i = 0; i < streams; i++) {
      builder.addStream("s" + i, contents);
    }
    return Samples.bytes(builder);
  }

  /** Does to the pool what reading other files would. */
  private static void fillPool(int value, int each) {
    for (int size = 4096; size <= 65536; size *= 2) {
      int length = size;
      List<ByteBuffer> taken = Stream.generate(() -> BufferPool.take(length)).limit(each).toList();
      taken.forEach(buffer -> Arrays.fill(buffer.array(), (byte) value));
      taken.forEach(BufferPool::giveBack);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 60})
  void aFileThatIsCutAnywhereReadsTheSameWhateverWasReadBefore(int streams) throws IOException {
    byte[] whole = file(streams);
    for (int length = whole.length; length > 0; length -= whole.length / 97) {
      Path path = Files.write(folder.resolve("cut" + length), Arrays.copyOf(whole, length));
      fillPool(0, 64);
      List<String> afterZeros = everything(path);
      fillPool(2, 64);
      assertThat(everything(path)).as("cut at %d", length).isEqualTo(afterZeros);
    }
  }

  private static List<String> everything(Path path) throws IOException {
    List<String> seen = new ArrayList<>();
    try (CompoundFile file = CompoundFile.open(path)) {
      for (Entry entry : file.root().children()) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (InputStream input = ((StreamEntry) entry).newInputStream()) {
          input.transferTo(bytes);
        } catch (CompoundFileException e) {
          seen.add(e.getMessage());
        }
        assertThat(isOwn(bytes.toByteArray())).isTrue();
        seen.add(entry.name() + " " + bytes.size());
      }
    } catch (CompoundFileException e) {
      seen.add(e.getMessage());
    }
    return seen;
  }

  private static boolean isOwn(byte[] bytes) {
    for (byte value : bytes) {
      if (value != OWN) {
        return false;
      }
    }
    return true;
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 60})
  void aReadThatRacesWithTheCloseGivesItsOwnBytes(int streams) throws Exception {
    Path path = Files.write(folder.resolve("a"), file(streams));
    for (int round = 0; round < 300; round++) {
      CompoundFile file = CompoundFile.open(path);
      CountDownLatch reading = new CountDownLatch(1);
      FutureTask<Boolean> reader = new FutureTask<>(() -> readsOwnUntilClosed(file, reading));
      new Thread(reader).start();
      reading.await();
      file.close();
      fillPool(2, 4);
      assertThat(reader.get()).isTrue();
    }
  }

  private static boolean readsOwnUntilClosed(CompoundFile file, CountDownLatch reading)
      throws IOException {
    try {
      while (true) {
        for (Entry entry : file.root().children()) {
          if (!isOwn(((StreamEntry) entry).readAllBytes())) {
            return false;
          }
        }
        reading.countDown();
      }
    } catch (ClosedChannelException e) {
      return true;
    } finally {
      reading.countDown();
    }
  }
}
