package docfile.bench;

import docfile.CompoundFileBuilder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Reads a stream of 64 MiB whose sectors lie in random order within each MiB. */
public class Scattered extends Workload {
  private static final int SIZE = 64 << 20;
  private static final int SECTOR = 512;

  private static final int NEIGHBOURS = 2048;

  private Path path = SCRATCH;
  private Path list = SCRATCH;

  /** A packed file has its FAT in one piece at the start, so the chain can simply be rewritten. */
  @Setup
  public void write() throws IOException {
    path =
        build("scattered", new CompoundFileBuilder().addStream("Large", SIZE, () -> source(SIZE)));
    ByteBuffer file = ByteBuffer.wrap(readInPieces(path)).order(ByteOrder.LITTLE_ENDIAN);
    int end = file.capacity() / SECTOR - 1;
    List<Integer> order =
        new ArrayList<>(IntStream.range(end - SIZE / SECTOR, end).boxed().toList());
    Random random = new Random(3);
    for (int from = 0; from < order.size(); from += NEIGHBOURS) {
      Collections.shuffle(order.subList(from + 1, from + NEIGHBOURS), random);
    }
    for (int i = 0; i < order.size(); i++) {
      file.putInt(SECTOR + 4 * order.get(i), i + 1 < order.size() ? order.get(i + 1) : -2);
    }
    Files.write(path, file.array(), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
    list = Gsf.list(List.of(path));
  }

  @Benchmark
  public long raw() throws IOException {
    return readRaw(path);
  }

  @Benchmark
  @Fork(1)
  public long gsf(Gsf gsf) throws IOException {
    return gsf.read(list);
  }

  @Benchmark
  @Warmup(iterations = UNTIL_HEAP_SETTLES, time = 1)
  public long docfile() throws IOException {
    return readWithDocfile(path);
  }
}
