package docfile.ole.internal.search;

import docfile.ole.Problem;

/**
 * Where in a document a search is.
 *
 * @param codePage that of the nearest document which states one, or 0
 */
record Place(String path, int depth, StatedCodePage codePage) {
  static final Place TOP = new Place("", 0, StatedCodePage.NONE);

  /** A place within the file that this one is. */
  Place at(String inner) {
    return new Place(
        path.isEmpty() ? inner : inner.equals("/") ? path : path + "!" + inner, depth, codePage);
  }

  /** Whether it is the document itself. */
  boolean isTop() {
    return path.isEmpty();
  }

  Place atDepth(int other) {
    return new Place(path, other, codePage);
  }

  /** As a problem names it. */
  String shownPath() {
    return path.isEmpty() ? "/" : path;
  }

  Place withCodePage(StatedCodePage stated) {
    return new Place(path, depth, stated);
  }

  Problem locate(Problem problem) {
    return new Problem(problem.kind(), at(problem.path()).path, problem.message());
  }
}
