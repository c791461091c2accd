package docfile.simulator;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.CompoundFile;
import docfile.FileLockedException;
import docfile.Options;
import docfile.simulator.Handle.Call;
import java.io.IOException;

/** A second Docfile writer, in another process. Once it has the lock, nothing may stop it. */
final class Rival implements Handle.Fate {
  private static final long LOCK_OFFSET = 0x7FFFFF00L;

  private final History history;
  private final Disk disk;
  private final Handle handle;
  private Editor editor;
  private Runnable whileRenewing = () -> {};
  private boolean contested;
  private boolean killed;

  Rival(History history, Disk disk) {
    this.history = history;
    this.disk = disk;
    handle = new Handle(disk, this);
  }

  void requireRefused(Options options) {
    assertThatThrownBy(() -> CompoundFile.edit(handle, options))
        .isInstanceOf(FileLockedException.class);
  }

  void enter(Options options) throws IOException {
    history.log("  a rival comes in");
    editor =
        new Editor(
            CompoundFile.edit(handle, options),
            disk.current().contents,
            history.random,
            event -> history.log("  rival: " + event));
    for (int left = history.random.nextInt(3); left > 0; left--) {
      editor.change(Editor.Change.PUT);
    }
  }

  /** Has the first writer try its luck at the worst moments. */
  void contest(Runnable attempt) {
    whileRenewing = attempt;
    contested = true;
  }

  void leave() throws IOException {
    switch (history.random.nextInt(3)) {
      case 0 -> {
        editor.commit();
        editor.base.require(disk.current().contents, "the rival's commit");
      }
      case 1 -> {
        history.log("  rival: rollback");
        editor.file.rollback();
      }
      default -> {
        history.log("  rival: killed");
        killed = true;
      }
    }
    try {
      editor.file.close();
    } catch (IOException e) {
      if (!killed) {
        throw e;
      }
    }
  }

  @Override
  public void before(Call call) throws IOException {
    if (killed) {
      throw new Injected("killed");
    }
    if (call == Call.LOCK && contested && history.chance(6)) {
      whileRenewing.run();
    }
  }

  /** The first writer may be descheduled while it has the part that it asks for first. */
  @Override
  public boolean isBorrowed(long position, long size) {
    boolean borrowed = contested && position == LOCK_OFFSET && history.chance(6);
    contested &= !borrowed;
    return borrowed;
  }
}
