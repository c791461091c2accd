package docfile.bench;

import docfile.CompoundFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.TearDown;

/** Reads 4 KiB at 200 random places of an open stream of 256 MiB. */
public class RandomReads extends Workload {

  private static final int READ = 4096;

  private final int[] positions = new Random(2).ints(200, 0, LARGE - READ).toArray();
  private final Path path;
  private final FileChannel plain;
  private final CompoundFile file;
  private final SeekableByteChannel stream;

  public RandomReads() {
    try {
      path = largeFile();
      plain = FileChannel.open(path);
      file = CompoundFile.open(path);
      stream = file.root().stream("Large").newChannel();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @TearDown
  public void close() throws IOException {
    plain.close();
    file.close();
  }

  @Benchmark
  public long raw() throws IOException {
    long total = 0;
    for (int position : positions) {
      total += plain.read(ByteBuffer.wrap(buffer, 0, READ), position);
    }
    return total;
  }

  @Benchmark
  public long docfile() throws IOException {
    long total = 0;
    for (int position : positions) {
      total += stream.position(position).read(ByteBuffer.wrap(buffer, 0, READ));
    }
    return total;
  }
}
