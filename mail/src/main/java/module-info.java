/** Lets the searches of {@code docfile.ole} open MIME, signed mail and TNEF. It has no API. */
@SuppressWarnings("requires-automatic") // mime4j has no descriptor.
module docfile.mail {
  requires docfile.ole;
  requires apache.mime4j.core;
  // mime4j needs it, and cannot say so.
  requires org.apache.commons.io;
  requires static org.jspecify;

  provides docfile.ole.internal.search.Format with
      docfile.mail.Tnef,
      docfile.mail.SignedData,
      docfile.mail.Mime;
}
