package docfile.bench;

import java.io.IOException;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Extracts a file with the command and with 7-Zip. That of a tiny file is the start-up. */
@Warmup(iterations = 1, time = 1)
public class Extract extends Workload {
  @Param({"Tiny", "Large", "Many"})
  public String count = "";

  private final Path folder = SCRATCH.resolve("extracted");
  private Path path = SCRATCH;

  @Setup
  public void write() throws IOException {
    path =
        count.equals("Large")
            ? largeFile()
            : WriteMany.fileWith(count.equals("Tiny") ? 1 : WriteMany.COUNT);
  }

  @Setup(Level.Invocation)
  public void remove() throws IOException {
    run("rm", "-rf", folder);
  }

  @Benchmark
  public void docfile() throws IOException {
    run(ROOT.resolve("docfile"), "extract", path, "-o", folder);
  }

  @Benchmark
  @Fork(1)
  public void sevenZip() throws IOException {
    run("7z", "x", "-tCompound", "-o" + folder, path);
  }
}
