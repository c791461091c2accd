package docfile.bench;

import docfile.CompoundFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.apache.poi.poifs.filesystem.DocumentInputStream;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Reads 4 KiB at 200 random places of an open stream of 256 MiB. */
public class RandomReads extends Workload {
  static final int POI_SHARE = 20;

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

  /** All 200 take POI minutes, so it does a part of them, and the table scales that up. */
  @Benchmark
  @Warmup(iterations = 0)
  @Measurement(iterations = 2, time = 1)
  public long poi() throws IOException {
    try (POIFSFileSystem poi = openWithPoi(path, false);
        DocumentInputStream input = poi.createDocumentInputStream("Large")) {
      long total = 0;
      input.mark(0);
      for (int position : Arrays.copyOf(positions, positions.length / POI_SHARE)) {
        input.reset();
        input.skipNBytes(position);
        total += input.read(buffer, 0, READ);
      }
      return total;
    }
  }
}
