package docfile.ole.content;

import docfile.ole.Problem;
import java.io.IOException;

/**
 * Where in a document a search is.
 *
 * @param codePage that of the nearest document which states one, or 0
 */
record Place(String path, int depth, StatedCodePage codePage) {
  static final Place TOP = new Place("", 0, StatedCodePage.NONE);

  /** Is asked only when a label needs it, since that may mean reading a summary. */
  interface StatedCodePage {
    StatedCodePage NONE = () -> 0;

    int number() throws IOException;
  }

  /** A place within the file that this one is. */
  Place at(String inner) {
    return new Place(
        path.isEmpty() ? inner : inner.equals("/") ? path : path + "!" + inner, depth, codePage);
  }

  Place deeper() {
    return new Place(path, depth + 1, codePage);
  }

  Place withCodePage(StatedCodePage stated) {
    return new Place(path, depth, stated);
  }

  Problem locate(Problem problem) {
    return new Problem(problem.kind(), at(problem.path()).path, problem.message());
  }
}
