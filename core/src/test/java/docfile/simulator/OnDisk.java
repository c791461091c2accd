package docfile.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.CleanupFailedException;
import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Entry;
import docfile.FileLockedException;
import docfile.Options;
import docfile.simulator.Faults.Kind;
import docfile.simulator.Handle.Call;
import docfile.simulator.History.Reader;
import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A history on the made-up disk: one writer, and all that can happen to it. */
final class OnDisk implements Handle.Fate {
  /** Up to here, the docs promise that all structures are compared, whatever the file's time. */
  private static final int SMALL_STRUCTURES = 60_000;

  /** Only POSIX drops a lock, so a writer on Windows does not renew it. */
  private static final boolean LOCKS_DROP = !Outside.WINDOWS;

  private final History history;
  private final Faults faults;
  private final Appendix appendix;
  private final boolean sync;

  /**
   * Whether the channel is no file's, so that it has no lock and is promised nothing of crashes.
   */
  private final boolean plain;

  private final Options options;
  private final Disk disk;

  private Handle handle;
  private Editor editor;
  private Reader reader;

  /** What a rollback must give back; null unless the file was tidy when it was last at rest. */
  private byte[] resting;

  /** Whether another writer has been in since ours last looked, which excuses a refusal. */
  private boolean disturbed;

  private boolean everDisturbed;

  /** The entries of the version in the file, and of the one that is being committed. */
  private Map<String, Entry> entries;

  private Map<String, Entry> nextEntries;
  private boolean mustNotWrite;
  private boolean committing;
  private boolean landed;
  private boolean forced;
  private boolean ending;
  private boolean calm;

  private interface Step {
    void run() throws IOException;
  }

  OnDisk(History history) {
    this.history = history;
    plain = history.chance(10);
    faults = new Faults(history, plain);
    byte[] file = history.start.bytes();
    appendix = new Appendix(file);
    sync = !plain && !history.chance(5);
    options = History.options(sync, appendix);
    disk = new Disk(history.chance(2) ? appendix.appendTo(file, history.random) : file, sync);
    history.log(disk.length() - file.length + " bytes are appended; sync is " + sync);
  }

  void run() throws IOException {
    open();
    for (int left = 5 + history.random.nextInt(50); left > 0; left--) {
      step();
    }
    attempt(this::rollback);
    if (faults.has(Kind.FOREIGN_WRITER) && history.chance(2)) {
      calm = true;
      history.log("another program cuts the file short");
      ForeignWriter.requireCutNoticed(disk, editor.file);
    } else {
      close();
    }
  }

  private void step() throws IOException {
    switch (history.random.nextInt(24)) {
      case 0, 1, 2, 3, 4, 5 -> attempt(this::commit);
      case 6, 7 -> attempt(this::rollback);
      case 8 -> reopen();
      case 9 -> attempt(this::readBack);
      case 10 -> swapReader();
      case 11, 12 -> interfere();
      default -> attempt(editor::change);
    }
  }

  private void interfere() throws IOException {
    if (faults.has(Kind.FULL_DISK) && history.chance(2)) {
      int free = history.random.nextInt(history.chance(2) ? 30 : 300);
      history.log("the disk has room for " + free + " blocks");
      disk.room = disk.blocks() + free;
    } else if (faults.has(Kind.RIVAL) && history.chance(2)) {
      letRivalIn();
    } else if (faults.has(Kind.FOREIGN_WRITER)) {
      letForeignWriterIn();
    }
  }

  private void open() throws IOException {
    faults.killed = false;
    calm = true;
    handle = new Handle(disk, this);
    CompoundFile file = CompoundFile.edit(plain ? handle.plain() : handle, options);
    editor = new Editor(file, disk.current().contents, history.random, history::log);
    entries = editor.entries();
    calm = false;
    disturbed = false;
    everDisturbed = false;
    mustNotWrite = false;
  }

  private void close() throws IOException {
    boolean forgetful = editor.file.hasChanges();
    mustNotWrite = false;
    calm = plain;
    try {
      editor.file.close();
    } catch (IllegalStateException e) {
      assertThat(e).hasMessageContaining("neither committed nor rolled back");
      return;
    } catch (IOException e) {
      // Closing tells of reads that were doubtful before any rollback.
      disturbed |= everDisturbed;
      excuse(e);
      crashed();
      return;
    }
    assertThat(forgetful && !disturbed).as("changes are dropped in silence").isFalse();
  }

  private void reopen() throws IOException {
    history.log("reopen");
    close();
    open();
  }

  /** The writer has gone and left the file as it was at that instant. */
  private void crashed() {
    resting = null;
    if (faults.killed && sync && history.chance(2)) {
      history.log("power cut");
      byte[] image = disk.afterPowerCut(history.random);
      assertThat(disk.candidates().contains(Stored.of(image).contents)).as("a version").isTrue();
      disk.overwrite(image);
      appendix.powerCut();
      reader = null;
    }
  }

  private void excuse(IOException failure) {
    history.log("  " + failure);
    history.counts.failures++;
    Throwable cause = failure instanceof CleanupFailedException ? failure.getCause() : failure;
    boolean refused =
        cause instanceof FileLockedException
            || (cause instanceof CompoundFileException e && e.reason() == Reason.CHANGED);
    if (!Injected.caused(failure) && !(refused && disturbed)) {
      throw new AssertionError("a failure without a cause", failure);
    }
  }

  /** Does a step, and after a failure what a user would do next. */
  private void attempt(Step step) throws IOException {
    boolean wasTidy = resting != null;
    try {
      step.run();
    } catch (IOException e) {
      excuse(e);
      if (e.getMessage().contains("no space") && wasTidy) {
        assertThat(e).as("room is found first").isNotInstanceOf(CleanupFailedException.class);
        assertThat(ending && !committing).as("a rollback needs no room").isFalse();
      }
      if (!wasTidy || history.chance(2)) {
        disk.room = Integer.MAX_VALUE;
      }
      committing = false;
      ending = false;
      if (faults.killed || history.chance(8)) {
        reopen();
      } else {
        attempt(this::rollback);
      }
    }
  }

  private void commit() throws IOException {
    boolean changes = editor.file.hasChanges();
    nextEntries = editor.entries();
    landed = editor.working.equals(editor.base);
    forced = false;
    committing = true;
    ending = true;
    try {
      editor.commit();
    } catch (CleanupFailedException e) {
      assertThat(landed).as("the changes are committed").isTrue();
      throw e;
    } catch (IOException e) {
      assertThat(forced).as("a commit that lasts is called a failure").isFalse();
      throw e;
    }
    committing = false;
    ending = false;
    assertThat(landed).as("the changes are committed").isTrue();
    if (changes) {
      history.counts.commits++;
      if (!disturbed) {
        disk.candidates().forEach(lasting -> editor.base.require(lasting, "what would last"));
        resting = disk.bytes();
        history.requireTidy(resting, editor.base, appendix);
      }
    }
  }

  private void rollback() throws IOException {
    history.log("rollback");
    mustNotWrite = false;
    boolean wasDisturbed = disturbed;
    everDisturbed |= disturbed;
    disturbed = false;
    ending = true;
    try {
      editor.file.rollback();
    } catch (IOException e) {
      disturbed |= wasDisturbed;
      throw e;
    }
    ending = false;
    if (disturbed) {
      rollback();
      return;
    }
    editor.startFrom(disk.current().contents);
    if (!wasDisturbed) {
      assertThat(editor.entries()).as("entries outlive a rollback").isEqualTo(entries);
    }
    Map<Entry, String> paths = new HashMap<>();
    editor.entries().forEach((path, entry) -> paths.put(entry, path));
    entries.forEach(
        (path, entry) ->
            assertThat(paths.getOrDefault(entry, path)).as("an entry's path").isEqualTo(path));
    entries = editor.entries();
    if (resting != null) {
      assertThat(Arrays.mismatch(disk.bytes(), resting)).as("a changed byte").isEqualTo(-1);
    }
    readBack();
  }

  private void readBack() throws IOException {
    // No reader can tell that another program has moved a sector under it.
    if (!mustNotWrite) {
      editor.working.require(Contents.of(editor.file), "what the writer reads");
    }
  }

  private void swapReader() throws IOException {
    if (reader != null) {
      reader.finish();
    }
    Handle own = new Handle(disk, new Handle.Fate() {});
    reader = new Reader(CompoundFile.open(own), disk.current().contents);
  }

  private Rival enteringRival() throws IOException {
    disturbed = true;
    resting = null;
    disk.room = Integer.MAX_VALUE;
    Rival rival = new Rival(history, disk);
    rival.enter(options);
    return rival;
  }

  private void letRivalIn() throws IOException {
    if (!disk.locks.isEmpty()) {
      new Rival(history, disk).requireRefused(options);
    }
    if (!LOCKS_DROP) {
      return;
    }
    history.log("the lock is dropped");
    handle.dropLocks();
    if (history.chance(3)) {
      return;
    }
    Rival rival = enteringRival();
    boolean stubborn = editor.file.hasChanges() && history.chance(3);
    if (stubborn) {
      calm = true;
      rival.contest(
          () -> assertThatThrownBy(editor.file::rollback).isInstanceOf(FileLockedException.class));
    }
    rival.leave();
    calm = false;
    if (stubborn) {
      attempt(this::rollback);
    }
  }

  private void letForeignWriterIn() throws IOException {
    byte[] before = disk.bytes();
    int mark = Math.max(0, before.length - 48);
    boolean atRest =
        !Bytes.contains(Arrays.copyOfRange(before, mark, before.length), Bytes.of("at work"));
    if (atRest && history.chance(4)) {
      history.log("another program appends");
      disk.overwrite(appendix.appendTo(before, history.random));
      disk.room = Integer.MAX_VALUE;
      resting = null;
      return;
    }
    boolean poi = atRest && appendix.isEmpty() && history.chance(3);
    byte[] after =
        poi
            ? ForeignWriter.poi(before, history.folder, history.random)
            : ForeignWriter.patch(before, history.random);
    if (!Arrays.equals(before, after)) {
      history.log(poi ? "POI edits in place" : "another program patches a structure");
      boolean small = disk.current().structureBytes() < SMALL_STRUCTURES && !disturbed;
      disk.overwrite(after);
      // A sector that is moved away from the end leaves zeros before what was appended.
      if (poi || Stored.of(after).end() != Stored.of(before).end()) {
        appendix.foreignEdit(after);
      }
      disturbed = true;
      resting = null;
      reader = null;
      mustNotWrite = small && atRest;
      if (history.chance(4)) {
        attempt(this::rollback);
      } else {
        goOnUnaware(small);
      }
    }
  }

  /** A large file's writer need not notice what its commit leaves alone. */
  private void goOnUnaware(boolean small) throws IOException {
    Contents theirs = disk.current().contents;
    if (!small && editor.working.equals(editor.base)) {
      editor.startFrom(theirs);
    } else if (!small) {
      reopen();
      return;
    }
    attempt(
        () -> {
          Contents unseen = editor.working.copy();
          byte[] data = Bytes.random(history.random.nextInt(history.chance(2) ? 99 : 99_000));
          editor.file.root().putStream("unaware", data);
          unseen.put("/unaware", data);
          editor.working = unseen;
          commit();
          assertThat(small).as("the other program's edit is missed").isFalse();
        });
    if (!small) {
      reopen();
    }
  }

  @Override
  public void before(Call call) throws IOException {
    if (calm) {
      return;
    }
    if (call == Call.WRITE || call == Call.TRUNCATE) {
      assertThat(mustNotWrite).as("writes before it notices the other program's edit").isFalse();
    }
    meetRival(call);
    try {
      faults.strike(call, "before");
    } catch (Injected e) {
      if (call == Call.FORCE && !faults.killed) {
        disk.forget(history.random);
      }
      throw e;
    }
  }

  /**
   * A wait for the disk is long enough for the lock to be dropped. A rival takes a free lock at any
   * instant of a commit or rollback.
   */
  private void meetRival(Call call) {
    if (!LOCKS_DROP || !faults.has(Kind.RIVAL) || !ending || faults.killed) {
      return;
    }
    if (call == Call.FORCE && history.chance(12)) {
      history.log("  the lock is dropped during a force");
      handle.dropLocks();
    }
    if (disk.locks.isEmpty() && history.chance(3)) {
      try {
        enteringRival().leave();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public void after(Call call) throws IOException {
    if (calm) {
      return;
    }
    if (!plain && history.chance(24)) {
      Crashes.check(history, disk, appendix, sync);
    }
    faults.strike(call, "after");
    forced |= call == Call.FORCE && landed && !editor.working.equals(editor.base);
  }

  @Override
  public int blocksTaken(int count) {
    return faults.blocksTaken(count);
  }

  /** Only a commit may change the contents, and only of the version that it started from. */
  @Override
  public void headerWritten(Stored before, Stored after) {
    if (committing && !before.contents.equals(after.contents)) {
      editor.base.require(before.contents, "the version that a commit replaces");
      editor.working.require(after.contents, "the new version");
      landed = true;
    } else {
      before.contents.require(after.contents, "the file under a new header");
    }
    if (!Arrays.equals(before.header, after.header)) {
      entries = nextEntries;
      // Until the commit ends, a failure leaves no bytes to compare with.
      resting = null;
    }
  }
}
