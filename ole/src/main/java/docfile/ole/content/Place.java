package docfile.ole.content;

import docfile.ole.Problem;

/**
 * Where in a document a search is.
 *
 * @param codePage that of the nearest document which states one, or 0
 */
record Place(String path, int depth, int codePage) {
  static final Place TOP = new Place("", 0, 0);

  /** A place within the file that this one is. */
  Place at(String inner) {
    return new Place(
        path.isEmpty() ? inner : inner.equals("/") ? path : path + "!" + inner, depth, codePage);
  }

  Place deeper() {
    return new Place(path, depth + 1, codePage);
  }

  Place withCodePage(int stated) {
    return new Place(path, depth, stated);
  }

  Problem locate(Problem problem) {
    return new Problem(problem.kind(), at(problem.path()).path, problem.message());
  }
}
