package docfile.bench;

import docfile.ole.content.Document;
import docfile.ole.content.EmbeddedFile;
import docfile.ole.content.EmbeddedFiles;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.hmef.Attachment;
import org.apache.poi.hmef.HMEFMessage;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Reads the names and bytes of all attachments of the real winmail.dat files. */
@Warmup(iterations = Workload.UNTIL_HEAP_SETTLES, time = 1)
public class Winmail extends Workload {
  private List<Path> files = List.of();

  @Setup
  public void find() throws IOException {
    files = corpus("wrapped").stream().filter(file -> file.toString().endsWith(".dat")).toList();
  }

  @Benchmark
  public long raw() throws IOException {
    long total = 0;
    for (Path file : files) {
      total += drain(Files.newInputStream(file), buffer);
    }
    return total;
  }

  @Benchmark
  public long docfile() throws IOException {
    long total = 0;
    for (Path file : files) {
      try (Document mail = Document.open(file);
          EmbeddedFiles attachments = mail.embeddedFiles()) {
        for (EmbeddedFile attachment : attachments) {
          total += attachment.name().length() + drain(attachment.newInputStream(), buffer);
        }
      }
    }
    return total;
  }

  /** It verifies no checksum. */
  @Benchmark
  public long poi() throws IOException {
    long total = 0;
    for (Path file : files) {
      for (Attachment attachment :
          new HMEFMessage(new BufferedInputStream(Files.newInputStream(file))).getAttachments()) {
        total += attachment.getLongFilename().length() + attachment.getContents().length;
      }
    }
    return total;
  }
}
