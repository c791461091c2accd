package docfile.bench;

import docfile.ole.content.Document;
import docfile.ole.content.EmbeddedFile;
import docfile.ole.content.EmbeddedFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.apache.poi.hslf.usermodel.HSLFObjectData;
import org.apache.poi.hslf.usermodel.HSLFSlideShowImpl;
import org.apache.poi.hsmf.MAPIMessage;
import org.apache.poi.hsmf.datatypes.AttachmentChunks;
import org.apache.poi.poifs.filesystem.EntryUtils;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.poifs.macros.VBAMacroReader;
import org.openjdk.jmh.annotations.Param;

/**
 * Gets the attachments, the objects in slides and the macros out of the real files that have some.
 */
public class Contents extends BesidePoi {
  @Param({"Mail", "Slides", "Macros"})
  public String count = "";

  @Override
  long withDocfile(Path path) throws IOException {
    try (Document document = Document.open(path)) {
      if (count.equals("Macros")) {
        return document.macros().projects().stream()
            .flatMap(project -> project.modules().stream())
            .mapToLong(module -> module.source().length())
            .sum();
      }
      long total = 0;
      try (EmbeddedFiles found = document.embeddedFiles()) {
        for (EmbeddedFile file = found.next(); file != null; file = found.next()) {
          total += file.hasContents() ? drain(file.newInputStream(), buffer) : 0;
        }
      }
      return total;
    }
  }

  @Override
  long withPoi(Path path) throws IOException {
    try (POIFSFileSystem poi = openWithPoi(path, true)) {
      return switch (count) {
        case "Mail" -> attachments(poi);
        case "Slides" -> objects(poi);
        default ->
            new VBAMacroReader(poi).readMacros().values().stream().mapToLong(String::length).sum();
      };
    }
  }

  /** An attached message becomes a file, as it does with Docfile. */
  private static long attachments(POIFSFileSystem poi) throws IOException {
    long total = 0;
    for (AttachmentChunks attachment : new MAPIMessage(poi).getAttachmentFiles()) {
      if (attachment.getAttachData() != null) {
        total += attachment.getAttachData().getValue().length;
      } else if (attachment.getAttachmentDirectory() != null) {
        try (POIFSFileSystem copy = new POIFSFileSystem()) {
          EntryUtils.copyNodes(attachment.getAttachmentDirectory().getDirectory(), copy.getRoot());
          copy.writeFilesystem(OutputStream.nullOutputStream());
          total++;
        }
      }
    }
    return total;
  }

  private long objects(POIFSFileSystem poi) throws IOException {
    long total = 0;
    for (HSLFObjectData object : new HSLFSlideShowImpl(poi).getEmbeddedObjects()) {
      total += drain(object.getInputStream(), buffer);
    }
    return total;
  }
}
