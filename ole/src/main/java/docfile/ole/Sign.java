package docfile.ole;

import docfile.Entry;
import docfile.Metadata;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.internal.bytes.Signature;
import docfile.ole.internal.bytes.Streams;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Something about a storage that shows its type. The rows of {@link DocumentType} list these. */
sealed interface Sign {
  /** Whether the contents show the type of a row. */
  default boolean shows(DocumentType row, Subject subject) throws IOException {
    return false;
  }

  /** A bit for each length of which a storage needs a child's name, if this is to show anything. */
  default long neededLengths() {
    return 0;
  }

  /** A storage, and the type that its CLSID alone would give. */
  record Subject(StorageEntry storage, DocumentType byClsid, long nameLengths) {
    private static final int FEW = 64;

    /** Most names are absent, which the lengths of a few children tell sooner than a search. */
    static Subject of(StorageEntry storage, DocumentType byClsid) {
      List<Entry> children = storage.children();
      long lengths = children.size() > FEW ? -1 : 0;
      for (int i = 0; lengths != -1 && i < children.size(); i++) {
        lengths |= 1L << children.get(i).name().length();
      }
      return new Subject(storage, byClsid, lengths);
    }

    boolean hasAll(long lengths) {
      return (lengths & ~nameLengths) == 0;
    }
  }

  /**
   * A CLSID, where {@code ~} stands for the end that Microsoft's share. It counts if no contents
   * tell.
   */
  static Sign clsid(String text) {
    return new Clsid(UUID.fromString(text.replace("~", "-0000-0000-c000-000000000046")));
  }

  /** A CLSID in the file's header, which counts before all else. */
  static Sign header(String text) {
    return new HeaderClsid(UUID.fromString(text));
  }

  /** Entries at all of these paths. */
  static Sign names(String... paths) {
    return new Names(List.of(paths));
  }

  /** A child whose name matches. Its possible first letters spare most names the pattern. */
  static Sign nameLike(String initials, String regex) {
    return new NameLike(initials, Pattern.compile(regex));
  }

  /** A stream whose first 128 bytes, as Latin-1, pass a test. */
  static Sign starts(String stream, Predicate<String> test) {
    return new Starts(stream, test);
  }

  static Sign starts(String stream, String text) {
    return starts(stream, Signature.text(text));
  }

  /** The test that a word occurs, in any case and in text of 8 or 16 bits. */
  static Predicate<String> mentions(String word) {
    return start -> start.replace("\0", "").toLowerCase(Locale.ROOT).contains(word);
  }

  static Sign all(Sign... signs) {
    return new All(List.of(signs));
  }

  /** The contents of an earlier row, from which only the CLSID tells this one apart. */
  static Sign like(DocumentType row) {
    return new Like(row);
  }

  /** The signs that need no argument. */
  enum Simple implements Sign {
    /** The row's CLSID, which thus counts before the contents of later rows. */
    OWN_CLSID,
    /** For names that are too common to stand alone. */
    NO_CLSID,
    /** A CLSID that no row has, or none. */
    UNKNOWN_CLSID,
    /** What the Packager wrote. */
    PACKAGER;

    @Override
    public boolean shows(DocumentType row, Subject subject) throws IOException {
      return switch (this) {
        case OWN_CLSID -> subject.byClsid == row;
        case NO_CLSID -> subject.storage.clsid().equals(Metadata.NONE.clsid());
        case UNKNOWN_CLSID -> subject.byClsid == DocumentType.UNKNOWN;
        case PACKAGER ->
            subject.storage.child(OlePackage.NAME).isPresent()
                && OlePackage.isPackager(subject.storage);
      };
    }
  }

  record Clsid(UUID value) implements Sign {}

  record HeaderClsid(UUID value) implements Sign {}

  record Like(DocumentType row) implements Sign {}

  record Names(List<String> paths) implements Sign {
    @Override
    public boolean shows(DocumentType row, Subject subject) {
      for (String path : paths) {
        if (subject.storage.find(path).isEmpty()) {
          return false;
        }
      }
      return true;
    }

    @Override
    public long neededLengths() {
      return paths.stream()
          .mapToLong(path -> 1L << path.split("/", -1)[0].length())
          .reduce(0, (a, b) -> a | b);
    }
  }

  record NameLike(String initials, Pattern pattern) implements Sign {
    @Override
    public boolean shows(DocumentType row, Subject subject) {
      for (Entry child : subject.storage.children()) {
        String name = child.name();
        if (!name.isEmpty()
            && initials.indexOf(name.charAt(0)) >= 0
            && pattern.matcher(name).matches()) {
          return true;
        }
      }
      return false;
    }
  }

  record Starts(String stream, Predicate<String> test) implements Sign {
    @Override
    public boolean shows(DocumentType row, Subject subject) throws IOException {
      StreamEntry found = Streams.child(subject.storage, stream);
      return found != null && test.test(Streams.startOf(found, 128));
    }

    @Override
    public long neededLengths() {
      return 1L << stream.length();
    }
  }

  record All(List<Sign> signs) implements Sign {
    @Override
    public boolean shows(DocumentType row, Subject subject) throws IOException {
      for (Sign sign : signs) {
        if (!sign.shows(row, subject)) {
          return false;
        }
      }
      return true;
    }

    @Override
    public long neededLengths() {
      return signs.stream().mapToLong(Sign::neededLengths).reduce(0, (a, b) -> a | b);
    }
  }
}
