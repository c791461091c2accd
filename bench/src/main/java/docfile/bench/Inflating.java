package docfile.bench;

import docfile.CompoundFile;
import docfile.ole.internal.format.slides.Presentation;
import docfile.ole.internal.search.Memory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** The least that any reader does for the objects of the real slides: inflate them in memory. */
public class Inflating extends Workload {
  private final List<byte[]> objects = new ArrayList<>();

  @Setup
  public void load() throws IOException {
    Contents contents = new Contents();
    contents.count = "Slides";
    contents.list();
    for (Path path : contents.files) {
      try (CompoundFile file = CompoundFile.open(path)) {
        Presentation slides =
            Objects.requireNonNull(Presentation.read(file.root(), Memory.byDefault()));
        for (long id : slides.objects()) {
          Presentation.Stored stored = slides.open(id);
          if (stored.plainSize() >= 0) {
            objects.add(stored.bytes().newInputStream().readAllBytes());
          }
        }
      }
    }
  }

  @Benchmark
  public long raw() throws DataFormatException {
    long total = 0;
    for (byte[] object : objects) {
      Inflater inflater = new Inflater();
      inflater.setInput(object);
      for (int count = inflater.inflate(buffer); count > 0; count = inflater.inflate(buffer)) {
        total += count;
      }
      inflater.end();
    }
    return total;
  }
}
