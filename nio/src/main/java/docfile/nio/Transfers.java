package docfile.nio;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.internal.device.Turns;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.CopyOption;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Copies and moves, within one compound file or between two. */
final class Transfers {
  /** Held first by whoever needs two file systems, so that two of them cannot deadlock. */
  private static final Turns TWO_SYSTEMS = new Turns();

  private Transfers() {}

  private interface Transfer {
    void run(Entry source, Lookup target) throws IOException;
  }

  private static void locked(Path source, Path target, Transfer transfer) throws IOException {
    CompoundFileSystem from = EntryPath.of(source).getFileSystem();
    CompoundFileSystem to = EntryPath.of(target).getFileSystem();
    Turns.Step step =
        () -> {
          to.requireWritable();
          transfer.run(Lookup.of(source).entry(), Lookup.of(target));
        };
    if (from.equals(to) || from.isReadOnly()) {
      to.turns().run(step);
    } else {
      TWO_SYSTEMS.run(() -> from.turns().run(() -> to.turns().run(step)));
    }
  }

  private static Set<CopyOption> options(CopyOption[] given, CopyOption refused) {
    Set<CopyOption> options = Set.copyOf(List.of(given));
    for (CopyOption option : options) {
      if (option.equals(refused)
          || !(option instanceof StandardCopyOption || option instanceof LinkOption)) {
        throw new UnsupportedOperationException("the option " + option + " is not supported here");
      }
    }
    return options;
  }

  static void copy(Path from, Path to, CopyOption[] given) throws IOException {
    Set<CopyOption> options = options(given, ATOMIC_MOVE);
    locked(
        from,
        to,
        (source, target) -> {
          if (target.found().equals(Optional.of(source))) {
            return;
          }
          requireReplaceable(target, options.contains(REPLACE_EXISTING));
          if (source instanceof StreamEntry stream) {
            copyStream(stream, target);
            return;
          }
          clear(target);
          StorageEntry copy = target.replace(StorageEntry::createStorage);
          if (options.contains(COPY_ATTRIBUTES)) {
            copy.setClsid(source.clsid());
            copy.setStateBits(source.stateBits());
            copy.setCreated(source.created().orElse(null));
            copy.setModified(source.modified().orElse(null));
          }
        });
  }

  private static void copyStream(StreamEntry source, Lookup target) throws IOException {
    source.verify();
    if (target.found().orElse(null) instanceof StorageEntry) {
      clear(target);
    }
    try (InputStream input = source.newInputStream()) {
      target.replace((storage, name) -> storage.putStream(name, input));
    }
  }

  static void move(Path from, Path to, CopyOption[] given) throws IOException {
    Set<CopyOption> options = options(given, COPY_ATTRIBUTES);
    boolean oneFile = from.getFileSystem().equals(to.getFileSystem());
    if (options.contains(ATOMIC_MOVE) && !oneFile) {
      throw new AtomicMoveNotSupportedException(
          from.toString(), to.toString(), "they are in different files");
    }
    EntryPath.of(from).getFileSystem().requireWritable();
    locked(
        from,
        to,
        (source, target) -> {
          if (target.found().equals(Optional.of(source))) {
            // The same entry, so at most the case of its name changes.
            if (source.parent().isPresent() && !source.name().equals(target.name())) {
              target.replace(source::moveTo);
            }
            return;
          }
          requireReplaceable(
              target, options.contains(REPLACE_EXISTING) || options.contains(ATOMIC_MOVE));
          requireRenewable(target);
          // The target is deleted only once the source is safely beside it.
          Entry moved =
              target.replace(
                  (storage, name) ->
                      source.moveTo(
                          storage, target.found().isEmpty() ? name : unusedName(storage)));
          if (target.found().isPresent()) {
            clear(target);
            target.replace(moved::moveTo);
          }
        });
  }

  private static String unusedName(StorageEntry storage) {
    String name = "~";
    for (int i = 0; storage.child(name).isPresent(); i++) {
      name = "~" + i;
    }
    return name;
  }

  private static void requireReplaceable(Lookup target, boolean replace) throws IOException {
    if (target.found().isPresent()) {
      if (!replace) {
        throw new FileAlreadyExistsException(target.path().toString());
      }
      target.requireDeletable();
    }
  }

  /** Fails now, before anything is lost, if the target has a name that cannot be given again. */
  private static void requireRenewable(Lookup target) throws IOException {
    if (target.found().isPresent()) {
      target.replace(
          (storage, name) -> {
            Entry.requireLegalName(name);
            return name;
          });
    }
  }

  private static void clear(Lookup target) throws IOException {
    if (target.found().isPresent()) {
      requireRenewable(target);
      target.entry().delete();
    }
  }
}
