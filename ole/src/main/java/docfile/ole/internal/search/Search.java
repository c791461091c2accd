package docfile.ole.internal.search;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.ole.Problem;
import docfile.ole.Protection;
import docfile.ole.internal.bytes.Slice;
import java.io.Closeable;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The one walk through a document and, to a depth, through the files in it. */
public final class Search implements Closeable {
  /** Callers who save files must remember a name for each. */
  private static final int BYTES_KEPT_FOR_A_FILE = 128;

  final Catalog catalog;
  final Memory memory;
  final Allowance allowance;
  final Agenda agenda;
  final Unpacker unpacker;
  final Keyring keyring;
  final Given given;
  final Question question;

  private final Limits limits;
  private final Overview overview = new Overview();
  private final Map<String, Protection> protections = new LinkedHashMap<>();
  private final Set<String> unverified = new LinkedHashSet<>();
  private @Nullable Payload current;
  private @Nullable String firstMacros;

  public Search(Catalog catalog, Question question, Limits limits, long documentSize, Given given) {
    this.given = given;
    keyring = new Keyring(given.password(), limits);
    this.catalog = catalog;
    this.question = question;
    this.limits = limits;
    memory = new Memory(limits.maxMemory());
    allowance = new Allowance(limits, documentSize);
    agenda = new Agenda(allowance, memory);
    unpacker = new Unpacker(agenda, allowance, memory, question.wantsFiles() ? null : catalog);
  }

  /** Starts at the root of a compound file, whose memory is its owner's matter. */
  public void start(Subject root) {
    agenda.run(Place.TOP, () -> storages(Place.TOP, root, false));
  }

  /**
   * Starts at a file that was opened for searches. Only the caller can know whether its root is an
   * object.
   */
  public void start(CompoundFile file, boolean isObject) {
    agenda.run(
        Place.TOP,
        () -> {
          memory.hold(file);
          storages(Place.TOP, Subject.root(file.root()), isObject);
        });
  }

  public void start(Slice bytes, boolean isObject) {
    agenda.run(
        Place.TOP,
        () -> {
          Subject file = Subject.of(bytes);
          open(Place.TOP, file, catalog.formatOf(file, false), isObject);
        });
  }

  /**
   * The next finding, or null after the last. The contents of the one before can then no longer be
   * read.
   */
  public @Nullable Finding next() throws IOException {
    expire();
    Finding finding = agenda.next();
    if (finding instanceof Finding.File file) {
      current = file.payload();
    }
    return finding;
  }

  /** Takes all steps of a search that gives no findings. */
  public void finish() throws IOException {
    if (next() != null) {
      throw new IllegalStateException("a finding would be lost");
    }
  }

  /** Plans to look into a file that was found, once the caller is done with it. */
  void lookLaterInto(Place place, Slice bytes) {
    if (question != Question.FILES) {
      alwaysLookInto(place, bytes, null);
    }
  }

  void alwaysLookInto(Place place, Slice bytes, @Nullable Format declared) {
    agenda.run(
        place,
        () -> {
          Subject file = Subject.of(bytes);
          Format format = catalog.formatOf(file, !question.wantsFiles());
          if (file.isCompoundFile() || (format != null && format.opens())) {
            open(deeper(place), file, format, false);
          } else if (format != null && format.mayHold()) {
            open(place.foreign(), file, format, false);
          } else if (declared != null) {
            open(deeper(place), file, declared, false);
          }
        });
  }

  /** Plans to list what an envelope holds as the files of whatever holds the envelope. */
  void unwrap(Place place, Holdings.Reading contents) {
    agenda.run(
        place,
        () -> {
          Place inner = place.unwrapped();
          Subject file = Subject.of(contents.bytes(unpacker));
          open(inner, file, catalog.formatOf(file, true), false);
        });
  }

  void lookLaterInto(Place place, Subject root) {
    if (question != Question.FILES) {
      agenda.run(place, () -> storages(deeper(place), root, false));
    }
  }

  private Place deeper(Place place) throws CompoundFileException {
    return place.atDepth(Inventory.deeper(place.depth(), limits.maxDepth()));
  }

  /** A compound file has no format, since each of its storages has its own. */
  private void open(Place place, Subject file, @Nullable Format format, boolean isObject)
      throws IOException {
    allowance.charge(0);
    if (format == null) {
      storages(place, Subject.root(unpacker.open(file.bytes())), isObject);
    } else {
      list(place, file, holdings -> format.list(file, holdings));
    }
  }

  private void storages(Place place, Subject root, boolean isObject) throws IOException {
    agenda.own(memory.scope());
    Inventory inventory = newInventory(place);
    inventory.addStorages(root, place.depth(), isObject);
    plan(place, inventory);
  }

  private void list(Place place, Subject file, Holdings.Listing listing) throws IOException {
    Inventory inventory = newInventory(place);
    agenda.run(
        place,
        () -> {
          if (inventory.rest != null) {
            list(place, file, inventory.rest);
          }
        });
    agenda.own(memory.scope());
    inventory.isEnvelope = place.wrappers() > 0;
    listing.list(new Holdings(file, inventory, place.depth()));
    plan(place, inventory);
  }

  private Inventory newInventory(Place place) {
    if (place.isOwn()) {
      overview.expect();
    }
    return new Inventory(catalog, limits, memory, allowance, this);
  }

  /** For a file of which only the VBA projects count. */
  Inventory newPlainInventory() {
    return new Inventory(catalog, limits, memory, allowance, null);
  }

  private void plan(Place place, Inventory inventory) throws CompoundFileException {
    if (place.isOwn()) {
      overview.add(inventory);
    }
    inventory.protections.forEach(
        (path, outcome) -> protections.put(place.at(path).path(), outcome));
    if (inventory.unverified && unverified.add(place.shownPath())) {
      memory.keep(BYTES_KEPT_FOR_A_FILE + 2L * place.path().length(), "the list of its signatures");
    }
    if (firstMacros == null && inventory.hasMacros()) {
      firstMacros = place.at(inventory.pathOfMacros()).path();
    }
    report(place, question.wantsFiles() ? inventory.hiddenFiles : inventory.hiddenMacros);
    if (inventory.unwrapped != null) {
      unwrap(place, inventory.unwrapped);
    }
    agenda.each(inventory.packages, decrypted -> planPackage(place, decrypted));
    if (question == Question.QUICK_PRESENCE && place.isOwn() && inventory.hasMacros()) {
      return;
    }
    agenda.each(
        inventory.files,
        file -> {
          if (file.sealed || question.wantsFiles()) {
            Place inner = place.at(file.path.get()).atDepth(file.depth);
            agenda.push(inner, () -> describe(inner, file));
          }
        });
    if (question.wantsSource()) {
      report(place, inventory.macrosWithoutSource);
      agenda.each(
          inventory.projects,
          project -> new ProjectSteps(this, question == Question.ALL_MODULES, place).plan(project));
    }
  }

  private void planPackage(Place place, Inventory.Decrypted decrypted) {
    Subject locked = decrypted.locked();
    if (question == Question.FILES && !locked.isRoot()) {
      return;
    }
    Place inner = (locked.isRoot() ? place : place.at(locked.path())).atDepth(decrypted.depth());
    agenda.run(
        inner,
        () ->
            open(
                locked.isRoot() ? inner : deeper(inner),
                decrypted.file(),
                decrypted.format(),
                false));
  }

  private void report(Place place, List<Problem> problems) {
    problems.forEach(problem -> agenda.report(place.locate(problem)));
  }

  private @Nullable Finding describe(Place place, Inventory.File held) throws IOException {
    allowance.charge(0);
    if (question.wantsFiles()) {
      memory.keep(BYTES_KEPT_FOR_A_FILE, "the names of all files");
    }
    Finding.File file = new Item(this, place).open(held.opener);
    Problem problem = file.problem();
    if (problem != null) {
      agenda.report(problem);
    }
    return question.wantsFiles() ? file : null;
  }

  public Overview overview() {
    return overview;
  }

  /** For each password so far, by the path of its document. */
  public Map<String, Protection> protections() {
    return Collections.unmodifiableMap(new LinkedHashMap<>(protections));
  }

  /** The paths of the signed mails so far. */
  public List<String> unverifiedSignatures() {
    return List.copyOf(unverified);
  }

  public boolean hasFoundMacros() {
    return firstMacros != null;
  }

  @Nullable String firstMacros() {
    return firstMacros;
  }

  public List<Problem> problems() {
    return agenda.problems();
  }

  private void expire() {
    if (current != null) {
      current.expire();
      current = null;
    }
  }

  @Override
  public void close() throws IOException {
    expire();
    agenda.close();
  }
}
