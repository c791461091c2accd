package docfile.simulator;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.CompoundFile;
import docfile.CompoundFileException.Reason;
import docfile.FileLockedException;
import docfile.Options;
import docfile.Samples;
import docfile.Version;
import docfile.simulator.Contents.Item;
import docfile.simulator.History.Reader;
import docfile.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A history in a real folder, for what only a path has: a name, and descriptors. */
final class InFolder {
  private final History history;
  private final Path path;
  private final List<Reader> readers = new ArrayList<>();
  private Appendix appendix;
  private Editor editor;

  /** What the file with the name holds. */
  private Contents stored;

  InFolder(History history) throws IOException {
    this.history = history;
    path = history.folder.resolve("file");
    Files.deleteIfExists(path);
    appendix = new Appendix(history.start.bytes());
    if (history.chance(3)) {
      create();
    } else {
      Files.write(path, history.start.bytes());
      stored = Stored.of(history.start.bytes()).contents;
    }
  }

  private Options options() {
    return History.options(false, appendix);
  }

  private void create() throws IOException {
    history.log("create a file instead");
    Contents empty = new Contents();
    empty.items().put("", Item.STORAGE);
    Version version = history.chance(3) ? Version.V4 : Version.V3;
    CompoundFile file = CompoundFile.create(path, options().withVersion(version));
    editor = new Editor(file, empty, history.random, history::log);
    for (int left = history.random.nextInt(6); left > 0; left--) {
      editor.change();
      if (history.chance(3)) {
        rollback(empty);
      }
    }
    assertThat(path).doesNotExist();
    commit();
  }

  void run() throws IOException {
    try {
      for (int left = 5 + history.random.nextInt(40); left > 0; left--) {
        step();
      }
      closeWriter();
      stored.require(Stored.of(Files.readAllBytes(path)).contents, "the file");
    } finally {
      closeWriter();
      while (!readers.isEmpty()) {
        readers.remove(0).finish();
      }
    }
  }

  private void step() throws IOException {
    switch (history.random.nextInt(14)) {
      case 0, 1 -> {
        history.log("open a reader");
        readers.add(new Reader(CompoundFile.open(path), stored));
      }
      case 2, 3 -> {
        if (!readers.isEmpty()) {
          history.log("close a reader");
          readers.remove(history.random.nextInt(readers.size())).finish();
        }
      }
      case 4 -> closeWriter();
      case 5 -> compact();
      case 6 -> disturb();
      default -> write();
    }
  }

  private void write() throws IOException {
    if (editor == null) {
      history.log("edit");
      editor = new Editor(CompoundFile.edit(path, options()), stored, history.random, history::log);
    }
    switch (history.random.nextInt(6)) {
      case 0, 1 -> commit();
      case 2 -> rollback(stored);
      default -> editor.change();
    }
  }

  private void commit() throws IOException {
    boolean changes = editor.file.hasChanges();
    editor.commit();
    stored = editor.base;
    if (changes) {
      history.counts.commits++;
      history.requireTidy(Files.readAllBytes(path), stored, appendix);
    }
  }

  private void rollback(Contents expected) throws IOException {
    history.log("rollback");
    editor.file.rollback();
    editor.startFrom(expected);
    expected.require(Contents.of(editor.file), "what the writer reads");
  }

  private void closeWriter() throws IOException {
    if (editor != null) {
      history.log("close the writer");
      try (CompoundFile file = editor.file) {
        editor = null;
        file.rollback();
      }
    }
  }

  private void compact() throws IOException {
    history.log("compact");
    if (editor != null) {
      assertThatThrownBy(() -> CompoundFile.compact(path)).isInstanceOf(FileLockedException.class);
    } else if (!Outside.WINDOWS || readers.isEmpty()) {
      CompoundFile.compact(path, options());
      appendix = new Appendix(Files.readAllBytes(path));
    }
  }

  /** File times are coarse. Writing until the time has moved keeps the clock out of the result. */
  private void overwrite(byte[] bytes) throws IOException {
    Object before = Files.getAttribute(path, "unix:ctime");
    do {
      Files.write(path, bytes, WRITE);
    } while (before.equals(Files.getAttribute(path, "unix:ctime")));
  }

  /** Another program edits the file, or renames another over it. The next commit must fail. */
  private void disturb() throws IOException {
    if (editor == null || editor.file.hasChanges() || Outside.WINDOWS) {
      return;
    }
    byte[] before = Files.readAllBytes(path);
    byte[] after =
        history.chance(2)
            ? ForeignWriter.poi(before, history.folder, history.random)
            : ForeignWriter.patch(before, history.random);
    if (Arrays.equals(before, after)) {
      return;
    }
    boolean renamed = history.chance(2);
    if (renamed) {
      history.log("a file is renamed over it");
      Files.move(Files.write(history.folder.resolve("other"), after), path, REPLACE_EXISTING);
    } else {
      history.log("another program edits in place");
      while (!readers.isEmpty()) {
        readers.remove(0).finish();
      }
      overwrite(after);
    }
    stored = Stored.of(after).contents;
    appendix.foreignEdit(after);
    editor.change(Editor.Change.CREATE_STORAGE);
    assertThat(Samples.fault(editor::commit).reason()).isEqualTo(Reason.CHANGED);
    assertThat(path).hasBinaryContent(after);
    if (renamed) {
      closeWriter();
    } else {
      rollback(stored);
    }
  }
}
