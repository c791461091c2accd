package docfile.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.poi.poifs.dev.POIFSLister;
import org.apache.poi.poifs.macros.VBAMacroExtractor;
import org.openjdk.jmh.annotations.Benchmark;

/** Lists a small file, or prints its macros, from the start of the process to its end. */
public class StartUp extends Workload {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String SAMPLE = ROOT.resolve("samples/letter.doc").toString();

  /** A real workbook of 13 kB, since POI cannot read the macros that LibreOffice wrote. */
  private static final String WITH_MACROS =
      ROOT.resolve("../shared/corpus/files/fc266e2d97f9.xls").toString();

  /** Only the jars that its tools need, since each more would slow it. */
  private static final String POI_JARS =
      Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
          .filter(jar -> jar.matches(".*(poi|log4j-api|commons-io|commons-math3)-[0-9.]+jar"))
          .collect(Collectors.joining(File.pathSeparator));

  @Benchmark
  public void raw() throws IOException {
    run(JAVA, "-version");
  }

  @Benchmark
  public void docfileList() throws IOException {
    run(ROOT.resolve("docfile").toString(), "ls", SAMPLE);
  }

  @Benchmark
  public void docfileMacros() throws IOException {
    run(ROOT.resolve("docfile").toString(), "macros", WITH_MACROS);
  }

  @Benchmark
  public void poiMacros() throws IOException {
    run(JAVA, "-cp", POI_JARS, VBAMacroExtractor.class.getName(), WITH_MACROS);
  }

  @Benchmark
  public void poiList() throws IOException {
    run(JAVA, "-cp", POI_JARS, POIFSLister.class.getName(), SAMPLE);
  }
}
