package docfile.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.poi.poifs.dev.POIFSLister;
import org.openjdk.jmh.annotations.Benchmark;

/** Lists a small file, from the start of the process to its end. */
public class StartUp extends Workload {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String SAMPLE = ROOT.resolve("samples/letter.doc").toString();

  /** Only the jars that the lister needs, since each more would slow it. */
  private static final String POI_JARS =
      Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
          .filter(jar -> jar.matches(".*(poi|log4j-api|commons-io)-[0-9.]+jar"))
          .collect(Collectors.joining(File.pathSeparator));

  @Benchmark
  public void raw() throws IOException {
    run(JAVA, "-version");
  }

  @Benchmark
  public void docfile() throws IOException {
    run(ROOT.resolve("docfile").toString(), "ls", SAMPLE);
  }

  @Benchmark
  public void poi() throws IOException {
    run(JAVA, "-cp", POI_JARS, POIFSLister.class.getName(), SAMPLE);
  }
}
