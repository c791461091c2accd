package docfile.ole.internal.search;

import java.io.IOException;

/**
 * A document's code page, or 0. It is asked only when a label needs it, since that may mean reading
 * a summary.
 */
public interface StatedCodePage {
  StatedCodePage NONE = () -> 0;

  int number() throws IOException;
}
