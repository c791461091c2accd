package docfile.ole.internal.format;

import docfile.ole.internal.bytes.Signature;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Subject;

/**
 * A Windows program. It holds nothing unless it ends in an archive, so its start alone does not
 * tell.
 */
final class Programs implements Format {
  private static final Signature START = Signature.text("MZ");

  @Override
  public boolean claims(Subject subject) {
    return START.test(subject.start());
  }

  @Override
  public boolean opens() {
    return false;
  }
}
