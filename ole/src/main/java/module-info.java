/** Property sets, document types, embedded files, macros and MSI names. */
module docfile.ole {
  requires transitive docfile.core;
  requires static org.jspecify;

  exports docfile.ole;
  exports docfile.ole.content;
  exports docfile.ole.vba;
}
