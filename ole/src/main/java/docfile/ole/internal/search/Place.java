package docfile.ole.internal.search;

import docfile.CompoundFileException;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.Streams;

/**
 * Where in a document a search is.
 *
 * @param wrappers how many envelopes were taken off at this depth, which costs no depth
 * @param isOwn whether what is found here belongs to the document itself
 * @param codePage that of the nearest document which states one, or 0
 */
record Place(String path, int depth, int wrappers, boolean isOwn, StatedCodePage codePage) {
  static final Place TOP = new Place("", 0, 0, true, StatedCodePage.NONE);

  private static final int MOST_WRAPPERS = 16;

  /** A place within the file that this one is. */
  Place at(String inner) {
    return new Place(
        path.isEmpty() ? inner : inner.equals("/") ? path : path + "!" + inner,
        depth,
        wrappers,
        isOwn,
        codePage);
  }

  Place atDepth(int other) {
    return other == depth ? this : new Place(path, other, 0, false, codePage);
  }

  /** The same place, as a file that is neither the document's own nor in an envelope. */
  Place foreign() {
    return new Place(path, depth, 0, false, codePage);
  }

  /** The same place, once an envelope is off. */
  Place unwrapped() throws CompoundFileException {
    if (wrappers == MOST_WRAPPERS) {
      throw Streams.overLimit(
          "it is not looked into, since it lies in more than " + MOST_WRAPPERS + " envelopes");
    }
    return new Place(path, depth, wrappers + 1, isOwn, codePage);
  }

  /** As a problem names it. */
  String shownPath() {
    return path.isEmpty() ? "/" : path;
  }

  Place withCodePage(StatedCodePage stated) {
    return new Place(path, depth, wrappers, isOwn, stated);
  }

  Problem locate(Problem problem) {
    return new Problem(problem.kind(), at(problem.path()).path, problem.message());
  }
}
