package docfile.ole.internal.search;

import docfile.CompoundFileException;
import docfile.StorageEntry;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.Slice;
import java.io.IOException;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes down what a format finds in one subject. Paths are those within the subject's file. */
public final class Holdings {
  private final Inventory inventory;
  private Subject subject;
  private boolean unlocked;
  private int depth;
  private boolean tooDeep;
  private Predicate<StorageEntry> isOwn = child -> false;
  private Inventory.@Nullable File self;

  /** Tells an item what it is, once someone wants it. */
  public interface Opener {
    void open(Item item) throws IOException;
  }

  public interface Reading {
    Slice bytes(Unpacker unpacker) throws IOException;
  }

  public interface Listing {
    void list(Holdings holdings) throws IOException;
  }

  Holdings(Subject subject, Inventory inventory, int depth) {
    this.subject = subject;
    this.inventory = inventory;
    this.depth = depth;
  }

  public Memory memory() {
    return inventory.memory;
  }

  /** Pays for inflating a table of contents, such as a format must read to list anything. */
  public void chargeInflation(long storedSize, long size) throws CompoundFileException {
    inventory.allowance.chargeInflation(storedSize, size);
  }

  public void file(Supplier<String> path, Opener opener) throws CompoundFileException {
    inventory.add(new Inventory.File(path, depth, opener, null));
  }

  /**
   * Says that the subject is itself an object, unless that is known. Later formats then see it as a
   * document.
   */
  public void isObject(Opener naming) throws CompoundFileException {
    if (!subject.isObject()) {
      Subject object = subject;
      object.markAsObject();
      self =
          new Inventory.File(object::path, depth, item -> item.isStorage(object, naming), object);
      inventory.add(self);
    }
  }

  /** Says that the subject has a file inside, for which it stands even if it is a root. */
  public void wrapsFile() throws CompoundFileException {
    isObject(item -> {});
    if (self != null) {
      self.sealed = true;
    }
  }

  /** Says that what the subject holds lies one file deeper. */
  public void countsAsFile() throws CompoundFileException {
    subject.markAsClaimed();
    tooDeep = depth >= inventory.limits.maxDepth();
    depth = Inventory.deeper(depth, inventory.limits.maxDepth());
  }

  /** Says that the subject is a VBA project, whose own storages hold nothing else. */
  public void isProject(Project.Source source, Predicate<StorageEntry> own)
      throws CompoundFileException {
    isOwn = own;
    inventory.add(new Inventory.Macros(subject.path(), source, null));
  }

  /** A compound file that must be a VBA project. */
  public void projectFile(String path, Reading reading) throws CompoundFileException {
    inventory.add(new Inventory.Macros(path, null, reading));
  }

  /**
   * For a format that is read in one pass: it goes on once the search is done with what was found
   * so far.
   */
  public void then(Listing rest) {
    inventory.rest = rest;
  }

  /** Says that the subject is a mere wrapper, and stands for other bytes. */
  public void standsFor(Reading contents) {
    inventory.unwrapped = contents;
  }

  /** Says that the document has a signature beside its contents. */
  public void isSigned() {
    inventory.signed = true;
  }

  /** Says that a signature was taken off, and not verified. */
  public void leavesSignature() {
    isSigned();
    inventory.unverified = true;
  }

  /** That of names in a file that states none, or 0. */
  public int givenCodePage() {
    return inventory.search == null ? 0 : inventory.search.given.codePage();
  }

  /**
   * Says that the subject has a password. Gives the plain document if that opens it, and else null.
   * The later formats and the storages below are then those of the plain one.
   */
  public @Nullable Subject unlock() throws IOException {
    Search search = inventory.search;
    if (search == null || unlocked) {
      isLocked("it has a password");
      return null;
    }
    unlocked = true;
    inventory.encrypted |= subject.isRoot();
    StorageEntry plain = new Unlocking(search, inventory, this).open(subject);
    subject = plain == null ? subject : subject.withStorage(plain);
    return plain == null ? null : subject;
  }

  /** Says that it is encrypted in a way that no password opens here. */
  public void isLocked(String cause) throws CompoundFileException {
    inventory.encrypted |= subject.isRoot();
    hides(
        new Problem(
            Problem.Kind.ENCRYPTED, subject.path(), cause + "; its contents are not looked into"));
  }

  /** Says that something is kept in a way of its own, which Docfile does not read. */
  public void isUnreadable(String path, String cause) throws CompoundFileException {
    hides(
        new Problem(
            Problem.Kind.UNSUPPORTED,
            path,
            cause + "; its objects and macros are not looked into"));
  }

  /** Something behind which there may be files and macros. */
  public void hides(Problem problem) throws CompoundFileException {
    hidesMacros(problem);
    inventory.hiddenFiles.add(problem);
  }

  public void hidesMacros(Problem problem) throws CompoundFileException {
    inventory.add(inventory.hiddenMacros, problem);
  }

  /** Says that the subject is of a kind that can hold macros, and is not opened. */
  public void isUnopened(Problem.Kind kind, String what) throws CompoundFileException {
    Problem problem =
        new Problem(kind, subject.path(), "it is " + what + ", and is not looked into");
    if (inventory.isEnvelope) {
      inventory.encrypted |= kind == Problem.Kind.ENCRYPTED;
      hides(problem);
    } else {
      hidesMacros(problem);
    }
  }

  public void macrosWithoutSource(String path, String what) throws CompoundFileException {
    inventory.add(
        inventory.macrosWithoutSource,
        new Problem(Problem.Kind.UNSUPPORTED, path, what + ", whose source Docfile cannot give"));
  }

  Subject subject() {
    return subject;
  }

  int depth() {
    return depth;
  }

  boolean leadsTo(StorageEntry child) {
    return !tooDeep && !isOwn.test(child);
  }
}
