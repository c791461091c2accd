package docfile.bench;

import docfile.ole.content.DocumentEdit;
import docfile.ole.content.EditedDocument;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.poifs.filesystem.EntryUtils;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;

/** Writes copies without macros of the real .doc and .xls files that have some. */
public class Strip extends BesidePoi {
  private static final List<String> PROJECTS = List.of("Macros", "_VBA_PROJECT_CUR");

  @Override
  long withDocfile(Path path) throws IOException {
    try (EditedDocument copy = DocumentEdit.none().withoutMacros().applyTo(path)) {
      copy.writeTo(OutputStream.nullOutputStream());
      return copy.changes().size();
    }
  }

  /** Does less: it leaves the records that announce the project, and does not search the copy. */
  @Override
  long withPoi(Path path) throws IOException {
    try (POIFSFileSystem poi = openWithPoi(path, true);
        POIFSFileSystem copy = new POIFSFileSystem()) {
      EntryUtils.copyNodes(poi, copy, PROJECTS);
      copy.writeFilesystem(OutputStream.nullOutputStream());
      return (long) poi.getRoot().getEntryCount() - copy.getRoot().getEntryCount();
    }
  }
}
