/** Opens Office documents that have a password, and gives one to OOXML documents. */
module docfile.crypt {
  requires transitive docfile.core;
  requires java.xml;
  requires static org.jspecify;

  exports docfile.crypt;

  provides docfile.internal.service.Unlocker with
      docfile.crypt.Service.Provider;
}
