/** Property sets, document types, embedded objects and MSI names. */
module docfile.ole {
  requires transitive docfile.core;
  requires static org.jspecify;

  exports docfile.ole;
}
