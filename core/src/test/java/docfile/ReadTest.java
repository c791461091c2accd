package docfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import docfile.internal.record.Names;
import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import docfile.testkit.RawFile;
import docfile.testkit.RawFile.Shape;
import docfile.testkit.RecordingChannel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadTest {
  private static final byte[] SAMPLE = Samples.raw().bytes();
  private static final List<String> CLEAN = Samples.listing(Samples.contents());

  @TempDir Path folder;

  @Test
  void everySourceGivesTheSame() throws IOException {
    Path path = Files.write(folder.resolve("sample"), SAMPLE);
    ByteBuffer direct =
        ByteBuffer.allocateDirect(SAMPLE.length + 3).position(3).put(SAMPLE).position(3);
    try (FileSystem other = Jimfs.newFileSystem(Configuration.unix())) {
      for (CompoundFile file :
          List.of(
              CompoundFile.open(path),
              CompoundFile.open(Files.write(other.getPath("sample"), SAMPLE)),
              CompoundFile.open(SAMPLE),
              CompoundFile.open(direct),
              CompoundFile.open(Files.newByteChannel(path)),
              CompoundFile.open(new ByteArrayInputStream(SAMPLE)))) {
        try (file) {
          assertThat(Samples.listing(file)).isEqualTo(CLEAN);
          assertThat(file.length()).isEqualTo(SAMPLE.length);
        }
      }
    }
    assertThat(direct.position()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 70_000, 1 << 20})
  void anInputSpillsBeyondTheMemoryLimit(int limit) throws IOException {
    Map<String, byte[]> contents = Map.of("/Big", Bytes.random(300_000));
    InputStream input = new ByteArrayInputStream(new RawFile(Shape.V3, contents).bytes());
    try (CompoundFile file = CompoundFile.open(input, Options.defaults().withMemoryLimit(limit))) {
      assertThat(Samples.listing(file)).isEqualTo(Samples.listing(contents));
    }
  }

  @Test
  void lookupIgnoresCaseAndNamesWhatIsMissing() throws IOException {
    StorageEntry root = CompoundFile.open(SAMPLE).root();
    StreamEntry inner = root.stream("sub/INNER");
    assertThat(inner.path()).isEqualTo("/Sub/Inner");
    assertThat(inner.parent()).contains(root.storage("/Sub/"));
    assertThat(root.parent()).isEmpty();
    assertThat(root.find("Big/x")).isEmpty();
    assertThat(root.walk().map(Entry::name))
        .containsExactly("Root Entry", "Big", "Sub", "Inner", "Large", "Empty", "Small");
    assertThatThrownBy(() -> root.storage("Sub").stream("none"))
        .isInstanceOf(NoSuchFileException.class)
        .hasMessage("/Sub/none");
    assertThatThrownBy(() -> root.stream("Sub")).hasMessageContaining("is a storage");
    assertThatThrownBy(() -> root.storage("Big")).hasMessageContaining("is a stream");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/Sub/Inner", "/Sub/Large"})
  void seeksAndReadsOfAnySizeGiveTheRightBytes(String path) throws IOException {
    byte[] expected = Samples.contents().get(path);
    Random random = new Random(1);
    try (SeekableByteChannel channel = CompoundFile.open(SAMPLE).root().stream(path).newChannel()) {
      for (int i = 0; i < 2000; i++) {
        int position = random.nextInt(expected.length);
        ByteBuffer buffer = ByteBuffer.allocate(1 + random.nextInt(1 << random.nextInt(14)));
        int count = Math.min(buffer.capacity(), expected.length - position);
        assertThat(channel.position(position).read(buffer)).isEqualTo(count);
        assertThat(buffer.flip()).isEqualTo(ByteBuffer.wrap(expected, position, count));
      }
      assertThat(channel.position(Long.MAX_VALUE).read(ByteBuffer.allocate(1))).isEqualTo(-1);
      assertThatThrownBy(() -> channel.write(ByteBuffer.allocate(1)))
          .isInstanceOf(NonWritableChannelException.class);
    }
  }

  @Test
  void anInputSkipsMarksAndEnds() throws IOException {
    byte[] expected = Samples.contents().get("/Sub/Large");
    InputStream input = CompoundFile.open(SAMPLE).root().stream("Sub/Large").newInputStream();
    assertThat(input.skip(100)).isEqualTo(100);
    input.mark(0);
    for (int i = 100; i < expected.length; i++) {
      assertThat((byte) input.read()).isEqualTo(expected[i]);
    }
    assertThat(input.read()).isEqualTo(-1);
    input.reset();
    assertThat(input.available()).isEqualTo(8900);
    assertThat(input.skip(Long.MAX_VALUE)).isEqualTo(8900);
    input.close();
    assertThatThrownBy(input::read).isInstanceOf(ClosedChannelException.class);
  }

  @Test
  void aLargeFileIsOpenedCheaplyAndReadInRuns() throws IOException {
    byte[] big = Bytes.random(16 << 20);
    RecordingChannel channel =
        new RecordingChannel(new RawFile(Shape.V3, Map.of("/Big", big)).bytes());
    StreamEntry stream = CompoundFile.open(channel).root().stream("Big");
    assertThat(channel.bytesRead)
        .as("header, DIFAT, directory and one FAT page")
        .isLessThan(16_000);

    assertThat(Arrays.equals(stream.readAllBytes(), big)).isTrue();
    assertThat(channel.reads).isLessThan(40);

    channel.reads = 0;
    SeekableByteChannel seeking = stream.newChannel();
    for (int i = 1; i <= 100; i++) {
      seeking.position(big.length - i * 100_000L).read(ByteBuffer.allocate(4096));
    }
    assertThat(channel.reads).isEqualTo(100);
  }

  @Test
  void manyThreadsReadWhileOneIsInterruptedAgainAndAgain() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try (CompoundFile file =
        CompoundFile.open(Files.write(folder.resolve("sample"), Arrays.copyOf(SAMPLE, 100_000)))) {
      AtomicBoolean done = new AtomicBoolean();
      AtomicInteger interruptions = new AtomicInteger();
      Thread victim = new Thread(() -> readUntil(file, done, interruptions));
      victim.start();
      Callable<Boolean> reader =
          () -> {
            boolean right = true;
            for (int i = 0; i < 300 || (interruptions.get() == 0 && victim.isAlive()); i++) {
              victim.interrupt();
              right &= Samples.listing(file).equals(CLEAN);
            }
            return right;
          };
      List<Future<Boolean>> results = pool.invokeAll(Collections.nCopies(4, reader));
      done.set(true);
      victim.join();
      for (Future<Boolean> result : results) {
        assertThat(result.get()).isTrue();
      }
      assertThat(interruptions.get()).isPositive();
    } finally {
      pool.shutdown();
    }
  }

  private static void readUntil(
      CompoundFile file, AtomicBoolean done, AtomicInteger interruptions) {
    while (!done.get()) {
      try {
        file.root().stream("Sub/Large").readAllBytes();
      } catch (InterruptedIOException e) {
        Thread.interrupted();
        interruptions.incrementAndGet();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Test
  void closingClosesTheChannelAndEndsReading() throws IOException {
    RecordingChannel channel = new RecordingChannel(SAMPLE);
    CompoundFile file = CompoundFile.open(channel);
    StreamEntry small = file.root().stream("Small");
    small.readAllBytes();
    file.close();
    file.close();
    assertThat(channel.isOpen()).isFalse();
    assertThatThrownBy(small::readAllBytes).isInstanceOf(ClosedChannelException.class);
  }

  @Test
  void aReadOnlyFileRefusesChanges() throws IOException {
    CompoundFile file = CompoundFile.open(SAMPLE);
    assertThatIllegalStateException().isThrownBy(() -> file.root().createStorage("x"));
    assertThatIllegalStateException().isThrownBy(file::commit).withMessageContaining("read-only");
  }

  @Test
  void testsTheSignature() throws IOException {
    assertThat(CompoundFile.hasSignature(Outside.sample("letter.doc"))).isTrue();
    assertThat(CompoundFile.hasSignature(Outside.sample("README.md"))).isFalse();
    assertThat(CompoundFile.hasSignature(Arrays.copyOf(SAMPLE, 8))).isTrue();
    assertThat(CompoundFile.hasSignature(Arrays.copyOf(SAMPLE, 7))).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"aab, a_b", "z, aa", "é, ß!", "a, B", "ÿ, Ź", "Σ, Τ", "Ⱥ, ⱦ", "ῃ, Ῐ", "Þ, ß"})
  void namesAreInTheOrderOfTheFormat(String first, String second) {
    assertThat(Names.compare(first, second)).isNegative();
    assertThat(Names.compare(second, first)).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"é, É", "ς, σ", "Ⱥ, ⱥ", "ῌ, ῃ"})
  void namesThatDifferInCaseAreOne(String first, String second) {
    assertThat(Names.compare(first, second)).isZero();
  }
}
