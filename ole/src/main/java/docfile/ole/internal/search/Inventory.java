package docfile.ole.internal.search;

import docfile.CompoundFileException;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.ole.Problem;
import docfile.ole.Protection;
import docfile.ole.internal.bytes.Streams;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the formats find in one file, and where they cannot look. Nothing is inflated for this. */
public final class Inventory {
  /** A record, the lambdas that it holds and a path. */
  private static final int BYTES_OF_AN_ITEM = 160;

  final Memory memory;
  final Limits limits;
  final Allowance allowance;
  final List<File> files = new ArrayList<>();
  final List<Macros> projects = new ArrayList<>();
  final List<Problem> hiddenFiles = new ArrayList<>();
  final List<Problem> hiddenMacros = new ArrayList<>();
  final List<Problem> macrosWithoutSource = new ArrayList<>();
  final List<Decrypted> packages = new ArrayList<>();
  final Map<String, Protection> protections = new LinkedHashMap<>();

  /** Without one, no password is tried. */
  final @Nullable Search search;

  /** Whether the file holds another's own files, so that what keeps a search out hides those. */
  boolean isEnvelope;

  boolean encrypted;
  boolean signed;
  boolean unverified;
  Holdings.@Nullable Reading unwrapped;
  Holdings.@Nullable Listing rest;

  private final Catalog catalog;

  static final class File {
    final Supplier<String> path;
    final int depth;
    final Holdings.Opener opener;
    final @Nullable Subject object;

    /**
     * Whether it must be opened to see what it holds. The storages of an object are looked at with
     * all others.
     */
    boolean sealed;

    File(Supplier<String> path, int depth, Holdings.Opener opener, @Nullable Subject object) {
      this.path = path;
      this.depth = depth;
      this.opener = opener;
      this.object = object;
      sealed = object == null;
    }
  }

  /** A project in a storage, or else in a file. */
  record Macros(String path, Project.@Nullable Source source, Holdings.@Nullable Reading file) {}

  /** The package that a storage decrypts to, which stands for that storage. */
  record Decrypted(Subject locked, int depth, Subject file, Format format) {}

  private record Pending(Iterator<Entry> children, Holdings parent) {}

  Inventory(
      Catalog catalog, Limits limits, Memory memory, Allowance allowance, @Nullable Search search) {
    this.search = search;
    this.catalog = catalog;
    this.memory = memory;
    this.limits = limits;
    this.allowance = allowance;
  }

  /**
   * The storages that are objects, at any depth below one. Their file is open already, so no limit
   * applies.
   */
  public static List<StorageEntry> objectsIn(StorageEntry root, Catalog catalog)
      throws IOException {
    Limits none = new Limits(Integer.MAX_VALUE, 0, 0, Long.MAX_VALUE, 0);
    Inventory inventory =
        new Inventory(catalog, none, new Memory(none.maxMemory()), new Allowance(none, 0), null);
    inventory.addStorages(Subject.root(root), 0, false);
    return inventory.objects();
  }

  static int deeper(int depth, int maxDepth) throws CompoundFileException {
    if (depth >= maxDepth) {
      throw Streams.overLimit(
          "it is not looked into, since it lies beyond the allowed depth of " + maxDepth);
    }
    return depth + 1;
  }

  /** Shows each storage of a compound file to the formats, parents first. */
  void addStorages(Subject root, int depth, boolean isObject) throws IOException {
    Deque<Pending> pending = new ArrayDeque<>();
    pending.push(look(root, depth, isObject));
    while (!pending.isEmpty()) {
      Pending top = pending.element();
      if (!top.children.hasNext()) {
        pending.pop();
      } else if (top.children.next() instanceof StorageEntry child && top.parent.leadsTo(child)) {
        pending.push(look(Subject.part(child), top.parent.depth(), false));
      }
    }
  }

  private Pending look(Subject subject, int depth, boolean isObject) throws IOException {
    Holdings holdings = new Holdings(subject, this, depth);
    try {
      if (isObject) {
        holdings.isObject(item -> {});
      }
      for (Format format : catalog.formats()) {
        if (format.claims(holdings.subject())) {
          if (subject.isDocument()) {
            subject.markAsClaimed();
          }
          format.list(holdings.subject(), holdings);
        }
      }
      subject.storage().verify();
    } catch (CompoundFileException e) {
      holdings.hides(Streams.problem(e.path().orElse(subject.path()), e));
    }
    return new Pending(holdings.subject().storage().children().iterator(), holdings);
  }

  void add(File file) throws CompoundFileException {
    memory.hold(BYTES_OF_AN_ITEM, "the list of its files");
    files.add(file);
  }

  void add(Macros project) throws CompoundFileException {
    memory.hold(BYTES_OF_AN_ITEM + 2L * project.path.length(), "the list of its projects");
    projects.add(project);
  }

  void add(String path, Protection protection) throws CompoundFileException {
    memory.keep(BYTES_OF_AN_ITEM + 2L * path.length(), "the list of its passwords");
    protections.put(path, protection);
  }

  void add(List<Problem> list, Problem problem) throws CompoundFileException {
    memory.hold(Memory.sizeOf(problem), "the list of what it holds");
    list.add(problem);
  }

  /** The files that are storages below the root. */
  List<StorageEntry> objects() {
    List<StorageEntry> objects = new ArrayList<>();
    for (File file : files) {
      if (file.object != null && !file.object.isRoot()) {
        objects.add(file.object.storage());
      }
    }
    return objects;
  }

  boolean hasMacros() {
    return !projects.isEmpty() || !macrosWithoutSource.isEmpty();
  }

  String pathOfMacros() {
    return projects.isEmpty() ? macrosWithoutSource.get(0).path() : projects.get(0).path;
  }
}
