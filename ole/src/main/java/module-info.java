/** Property sets, document types, embedded files, macros and MSI names. */
@SuppressWarnings("module") // It exports to a module that is optional.
module docfile.ole {
  requires transitive docfile.core;
  requires static org.jspecify;

  exports docfile.ole;
  exports docfile.ole.content;
  exports docfile.ole.vba;
  exports docfile.ole.internal.bytes to
      docfile.mail;
  exports docfile.ole.internal.search to
      docfile.mail;

  uses docfile.internal.service.Unlocker;
  uses docfile.ole.internal.search.Format;
}
