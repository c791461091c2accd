package docfile.simulator;

import docfile.CompoundFile;
import docfile.simulator.Contents.Item;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** Judges what a kill or a power cut would leave at this instant, while the history goes on. */
final class Crashes {
  private Crashes() {}

  static void check(History history, Disk disk, Appendix appendix, boolean sync) {
    try {
      Appendix after = appendix.copy();
      if (sync && !history.chance(3)) {
        after.powerCut();
        check(history, disk.afterPowerCut(history.random), disk.candidates(), after);
      } else {
        check(history, disk.bytes(), List.of(disk.current().contents), after);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (AssertionError e) {
      throw new AssertionError("after a crash here: " + e.getMessage(), e);
    }
  }

  /** It has a whole version, and the next edit puts all else right. */
  private static void check(
      History history, byte[] image, List<Contents> candidates, Appendix appendix)
      throws IOException {
    history.counts.crashImages++;
    Disk disk = new Disk(image, false);
    Contents found = disk.current().contents.copy();
    if (!candidates.contains(found)) {
      candidates.get(0).require(found, "the file");
    }
    Handle handle = new Handle(disk, new Handle.Fate() {});
    try (CompoundFile file = CompoundFile.edit(handle, History.options(false, appendix))) {
      found.require(Contents.of(file), "what Docfile reads");
      file.root().setStateBits(1);
      file.commit();
    }
    found.items().put("", new Item(null, 1));
    history.requireTidy(disk.bytes(), found, appendix);
  }
}
